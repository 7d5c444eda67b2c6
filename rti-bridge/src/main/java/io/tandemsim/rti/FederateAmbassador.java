package io.tandemsim.rti;

/**
 * The callbacks from the RTI to a federate. All but {@link #callbacksReady} run inside {@link Rti#evoke}, on the thread
 * that called it, so they never overlap.
 */
public interface FederateAmbassador {
    /** Callbacks are waiting to be evoked. This may come on any thread; it must not block or call the RTI. */
    void callbacksReady();

    void announceSynchronizationPoint(String label);

    /** Every federate has achieved the point. */
    void federationSynchronized(String label);

    void receiveInteraction(Interaction interaction);

    void timeAdvanceGrant(Grant grant);
}
