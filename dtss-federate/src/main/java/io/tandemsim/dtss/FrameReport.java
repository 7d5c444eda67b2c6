package io.tandemsim.dtss;

import java.time.Duration;
import java.util.Comparator;
import java.util.Map;
import java.util.function.Function;

/**
 * The results of a run. Every node gets the same report.
 *
 * @param digest a hash of everything that every object read
 * @param nodes each node's frame times, by name and in the world's order
 */
public record FrameReport(String digest, Map<String, Timing> nodes) {
    /**
     * One node's frame times. A frame's time runs from the start of its increments until the node has gathered. In real
     * time, it ends at publishing on every node but the first.
     *
     * @param lateFrames how many frames had not ended when the next was due. Only the first node of a real-time run
     *     counts them
     */
    public record Timing(
            long lateFrames, Duration wallTime, Duration median, Duration p90, Duration p99, Duration longest) {}

    /** The worst value of each figure over all nodes. The values may come from different nodes. */
    public Timing worst() {
        long late = nodes.values().stream().mapToLong(Timing::lateFrames).max().orElseThrow();
        return new Timing(
                late,
                most(Timing::wallTime),
                most(Timing::median),
                most(Timing::p90),
                most(Timing::p99),
                most(Timing::longest));
    }

    private Duration most(Function<Timing, Duration> figure) {
        return nodes.values().stream()
                .map(figure)
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }
}
