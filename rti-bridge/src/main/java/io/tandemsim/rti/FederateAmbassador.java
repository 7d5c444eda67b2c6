package io.tandemsim.rti;

/** What the RTI tells a federate. All but {@link #callbacksReady} come from within {@link Rti#evoke}. */
public interface FederateAmbassador {
    /** Callbacks are waiting to be evoked. This may come on any thread; it must not block or call the RTI. */
    void callbacksReady();

    void announceSynchronizationPoint(String label);

    /** Every federate has achieved the point. */
    void federationSynchronized(String label);

    void receiveInteraction(Interaction interaction);

    void timeAdvanceGrant(Grant grant);
}
