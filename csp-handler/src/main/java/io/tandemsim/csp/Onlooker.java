package io.tandemsim.csp;

import io.tandemsim.rti.Standing;
import java.util.List;

/** Watches a run, and changes nothing in it. It is called from any thread, and must be quick. */
public interface Onlooker {
    Onlooker NONE = tick -> {};

    /** A federate has got to this time. A run that can tell of its federates' {@link #standings} does that instead. */
    void reached(long tick);

    /** Where each federate is and whom it waits for, many times a second. */
    default void standings(List<Standing> standings) {
        standings.stream()
                .mapToLong(standing -> standing.wanted().ticks())
                .min()
                .ifPresent(this::reached);
    }
}
