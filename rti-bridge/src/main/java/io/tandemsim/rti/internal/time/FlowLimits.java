package io.tandemsim.rti.internal.time;

/** The limits that stop interactions from piling up in memory when one federate runs far ahead of another. */
public final class FlowLimits {
    /** A sender is held back while a receiver that is behind it has more interactions waiting than this. */
    public static final int LARGEST_BACKLOG = 4096;

    /** A horizon is cut short after this many interactions, so that a backlog cannot move into the federate. */
    public static final int LARGEST_WINDOW = 1024;

    private FlowLimits() {}

    /**
     * Replaces a lookahead beyond the end time with 1% of the run. Otherwise a federate that sends nothing would
     * request the end time at once, and all its input would queue until then.
     */
    public static long usableLookahead(long lookahead, long end) {
        return lookahead > end ? Math.max(1, end / 100) : lookahead;
    }
}
