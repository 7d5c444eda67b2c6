package io.tandemsim.rti.internal.hla.binding;

import java.util.Map;
import java.util.OptionalDouble;

/** The callbacks that Tandem acts on. They come from within an {@link Ambassador}'s evoking, and must not call it. */
public interface HlaListener {
    void announced(String label);

    void federationSynchronized(String label);

    /** A federate, perhaps this one, is in the federation. It follows {@link Ambassador#watchFederates}. */
    void federateJoined(String name);

    void federateLeft(String name);

    /** An interaction of a class that was subscribed to. It has a time only if it came in timestamp order. */
    void received(String className, Map<String, byte[]> parameters, byte[] tag, OptionalDouble time);

    /** Regulation or constraint has been enabled, with the federate at this time. */
    void timeEnabled(double time);

    void granted(double time);

    void connectionLost(String fault);
}
