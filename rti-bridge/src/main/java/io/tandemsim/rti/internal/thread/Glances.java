package io.tandemsim.rti.internal.thread;

/** When to look at a running federation: often at first, so that a short run is seen at all, and then less and less. */
public final class Glances {
    private static final long SHORTEST_PAUSE = 10_000_000;
    private static final long LONGEST_PAUSE = 200_000_000;

    private Glances() {}

    /** The nanoseconds until the next look at a run that began at this {@link System#nanoTime}. */
    public static long pause(long start) {
        return Math.max(SHORTEST_PAUSE, Math.min(LONGEST_PAUSE, (System.nanoTime() - start) / 40));
    }
}
