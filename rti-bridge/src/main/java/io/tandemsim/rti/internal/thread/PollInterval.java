package io.tandemsim.rti.internal.thread;

/**
 * The interval between polls of a running federation's status. It is short at first, so that a short run is seen at
 * all, and then grows.
 */
public final class PollInterval {
    private static final long SHORTEST_NANOS = 10_000_000;
    private static final long LONGEST_NANOS = 200_000_000;

    private PollInterval() {}

    /** The nanoseconds until the next poll of a run that began at this {@link System#nanoTime}. */
    public static long nanosUntilNext(long start) {
        return Math.max(SHORTEST_NANOS, Math.min(LONGEST_NANOS, (System.nanoTime() - start) / 40));
    }
}
