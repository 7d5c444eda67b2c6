package io.tandemsim.csp;

import io.tandemsim.rti.Standing;
import java.util.List;

/** An observer of a run's progress. It cannot change the run. Several threads may call it at once, and each call must return quickly. */
public interface Onlooker {
    Onlooker NONE = tick -> {};

    /** A federate has reached this time. A run that knows every federate's state calls {@link #standings} instead. */
    void reached(long tick);

    /** Where each federate is and whom it waits for, many times a second. */
    default void standings(List<Standing> standings) {
        standings.stream()
                .mapToLong(standing -> standing.wanted().ticks())
                .min()
                .ifPresent(this::reached);
    }
}
