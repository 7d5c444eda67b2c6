package io.tandemsim.rti.internal.hla.binding;

import java.util.Map;
import java.util.OptionalDouble;

/**
 * The RTI's callbacks that Tandem acts on. They run on the thread that is evoking callbacks on an
 * {@link RtiAmbassador}, and must not call that ambassador.
 */
public interface HlaListener {
    void announced(String label);

    void federationSynchronized(String label);

    /**
     * A federate, perhaps this one, is in the federation. This callback comes only after
     * {@link RtiAmbassador#watchFederates}.
     */
    void federateJoined(String name);

    void federateLeft(String name);

    /** An interaction of a class that was subscribed to. It has a time only if it came in timestamp order. */
    void received(String className, Map<String, byte[]> parameters, byte[] tag, OptionalDouble time);

    /** Regulation or constraint has been enabled, with the federate at this time. */
    void timeEnabled(double time);

    void granted(double time);

    void connectionLost(String fault);
}
