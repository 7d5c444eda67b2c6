package io.tandemsim.rti.internal.backend;

import io.tandemsim.rti.InteractionClass;
import java.util.Collection;

/**
 * Creates, destroys and joins federations. This and {@link FederateServices} are all that differs between kinds of RTI.
 *
 * <p>Each {@link CheckedRti} calls its back end from one thread at a time. A back end that several of them share must
 * be thread-safe.
 */
public interface Backend {
    void create(String federation, Collection<InteractionClass> classes);

    void destroy(String federation);

    /** Joins a federation. {@code wake} is run, on any thread, whenever callbacks start to wait. */
    FederateServices join(String federation, String federate, Runnable wake);
}
