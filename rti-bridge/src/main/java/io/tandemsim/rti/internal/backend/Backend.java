package io.tandemsim.rti.internal.backend;

import io.tandemsim.rti.InteractionClass;
import java.util.Collection;

/** Where federations live. With {@link Membership}, this is what differs from one kind of RTI to the next. */
public interface Backend {
    void create(String federation, Collection<InteractionClass> classes);

    void destroy(String federation);

    /** Joins; {@code wake} is run, on any thread, whenever callbacks start to wait. */
    Membership join(String federation, String federate, Runnable wake);
}
