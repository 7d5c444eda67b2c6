package io.tandemsim.cspe;

import io.tandemsim.ets.Timeline;

/** Counts what happens from the end of the warm-up on. */
final class Counter {
    private final long warmup;
    private long count;

    Counter(Timeline time) {
        this.warmup = time.warmup();
    }

    void add(long now) {
        if (now >= warmup) {
            count++;
        }
    }

    long count() {
        return count;
    }
}
