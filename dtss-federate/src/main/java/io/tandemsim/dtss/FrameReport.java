package io.tandemsim.dtss;

import java.time.Duration;
import java.util.Comparator;
import java.util.Map;
import java.util.function.Function;

/**
 * What a run gave. Every node has the same.
 *
 * @param digest a hash of everything that every object read
 * @param nodes how each node kept time, in the world's order
 */
public record FrameReport(String digest, Map<String, Timing> nodes) {
    /**
     * One node's frame times, each from the start of its increments until it has gathered. In real time, all but the
     * first node stop counting once they have published.
     *
     * @param lateFrames in real time and on the first node, how many were not over when the next was due
     */
    public record Timing(
            long lateFrames, Duration wallTime, Duration median, Duration p90, Duration p99, Duration longest) {}

    /** The worst of the nodes' figures, each taken by itself. */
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
