package io.tandemsim.csp.internal.ties;

import java.util.function.Supplier;

/**
 * A package that can order an arrival among its own simultaneous events as the uncut model would. To that end each departure has a
 * <em>history</em>: the times of the events that led to it. The calls come from the thread that opens the package.
 */
public interface HistoryKeeper {
    /** Whether the package, which is open, both writes and reads histories. */
    boolean keepsHistories();

    /**
     * Tells the package where to find out which links carry histories. It asks when it is first run, since only then are all the
     * federates known. A package that is never told sends no histories.
     */
    void follow(Supplier<TiePlan> plan);

    /** Has the package take each arrival that is stamped with step 0 before all its own events of that instant. */
    void putArrivalsFirst();
}
