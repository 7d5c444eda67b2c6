package io.tandemsim.cspe;

import io.tandemsim.ets.Timeline;

/** Counts what happens from the end of the warm-up on. */
final class Counter {
    private final long warmup;
    private long count;
    private long total;

    Counter(Timeline time) {
        this.warmup = time.warmup();
    }

    void add(long now) {
        total++;
        if (now >= warmup) {
            count++;
        }
    }

    /** The warm-up included. */
    long total() {
        return total;
    }

    long count() {
        return count;
    }
}
