package io.tandemsim.csp.internal.adapter;

import java.util.Map;
import java.util.function.Supplier;

/** Tells whether some threads or processes are computing, by comparing samples of their processor time. */
public final class ProcessorUse {
    private final Supplier<Map<Long, Long>> times;
    private final double leastShare;
    private Map<Long, Long> used;
    private long measuredAt = System.nanoTime();

    /**
     * Takes the first sample.
     *
     * @param times gives the nanoseconds that each thread or process has used, by its id
     * @param leastShare the share of one processor above which they count as computing
     */
    public ProcessorUse(Supplier<Map<Long, Long>> times, double leastShare) {
        this.times = times;
        this.leastShare = leastShare;
        this.used = times.get();
    }

    /** Whether they have computed since the last sample. */
    public boolean hasComputed() {
        Map<Long, Long> before = used;
        long since = measuredAt;
        used = times.get();
        measuredAt = System.nanoTime();
        long computed = used.entrySet().stream()
                .mapToLong(each -> each.getValue() - before.getOrDefault(each.getKey(), 0L))
                .sum();
        return computed > leastShare * (measuredAt - since);
    }
}
