package io.tandemsim.csp.internal.stats;

import io.tandemsim.ets.Timeline;

/** The time-weighted mean and the maximum of a level, such as a queue's length, since the end of the warm-up. */
public final class TimeWeightedStatistic {
    private final long warmup;
    private long lastChange;
    private long level;
    private long highest;
    private double area;

    public TimeWeightedStatistic(Timeline time) {
        this.warmup = time.warmup();
    }

    public void add(long now, long change) {
        if (level != 0 && now > lastChange && now > warmup) {
            area += (double) level * (double) (now - Math.max(lastChange, warmup));
            highest = Math.max(highest, level);
        }
        lastChange = now;
        level += change;
    }

    /** The tick of the last change. */
    public long lastChange() {
        return lastChange;
    }

    public long value() {
        return level;
    }

    /** The time-weighted mean, or NaN if no time has passed since the warm-up. */
    public double mean(long until) {
        return until <= warmup
                ? Double.NaN
                : (area + (double) level * (until - Math.max(lastChange, warmup))) / (until - warmup);
    }

    /**
     * The highest level that lasted longer than an instant. So an entity that starts work on arrival does not count as
     * a queue of 1.
     */
    long max() {
        return Math.max(highest, level);
    }
}
