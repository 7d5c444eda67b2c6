package io.tandemsim.csp.internal.stats;

import io.tandemsim.ets.Timeline;

/** Counts occurrences, both since the end of the warm-up and since time zero. */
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

    /** The count since time zero, the warm-up included. */
    public long total() {
        return total;
    }

    /** The count since the end of the warm-up. */
    public long count() {
        return count;
    }
}
