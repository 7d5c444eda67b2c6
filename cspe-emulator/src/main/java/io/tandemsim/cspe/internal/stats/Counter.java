package io.tandemsim.cspe.internal.stats;

import io.tandemsim.ets.Timeline;

/** Counts what happens from the end of the warm-up on. */
public final class Counter {
    private final long warmup;
    private long count;
    private long total;

    public Counter(Timeline time) {
        this.warmup = time.warmup();
    }

    public void add(long now) {
        total++;
        if (now >= warmup) {
            count++;
        }
    }

    /** The warm-up included. */
    public long total() {
        return total;
    }

    public long count() {
        return count;
    }
}
