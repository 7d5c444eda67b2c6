package io.tandemsim.cspe.internal.stats;

import io.tandemsim.ets.Timeline;

/** A number that changes over time, such as a queue's length, watched from the end of the warm-up on. */
public final class TimeWeightedStatistic {
    private final long warmup;
    private long changed;
    private long level;
    private long highest;
    private double area;

    public TimeWeightedStatistic(Timeline time) {
        this.warmup = time.warmup();
    }

    public void add(long now, int change) {
        if (level != 0 && now > changed && now > warmup) {
            area += (double) level * (double) (now - Math.max(changed, warmup));
            highest = Math.max(highest, level);
        }
        changed = now;
        level += change;
    }

    /** The tick of the last change. */
    public long changed() {
        return changed;
    }

    public long now() {
        return level;
    }

    /** The time-weighted mean, or NaN if no time has been watched. */
    public double mean(long until) {
        return until <= warmup
                ? Double.NaN
                : (area + (double) level * (until - Math.max(changed, warmup))) / (until - warmup);
    }

    /** The highest level that outlasted its instant. An entity that goes straight into work was never a queue. */
    long max() {
        return Math.max(highest, level);
    }
}
