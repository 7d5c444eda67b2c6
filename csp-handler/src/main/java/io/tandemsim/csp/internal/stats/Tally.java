package io.tandemsim.csp.internal.stats;

import io.tandemsim.ets.Timeline;

/**
 * Statistics of the durations observed since the end of the warm-up. Results are in the scenario's time unit, and are
 * NaN if there are too few observations.
 */
public final class Tally {
    private final Timeline time;
    private long count;
    private long least = Long.MAX_VALUE;
    private long most;

    /** The first observation. The sums are of differences from it, so that rounding does not cancel the variance. */
    private long first;

    private double sum;
    private double sumOfSquares;

    public Tally(Timeline time) {
        this.time = time;
    }

    public void add(long now, long ticks) {
        if (now < time.warmup()) {
            return;
        }
        if (count++ == 0) {
            first = ticks;
        } else if (ticks == first) {
            return;
        }
        double difference = (double) (ticks - first);
        sum += difference;
        sumOfSquares += difference * difference;
        least = Math.min(least, ticks);
        most = Math.max(most, ticks);
    }

    public long count() {
        return count;
    }

    double mean() {
        return count == 0 ? Double.NaN : time.units(first + sum / count);
    }

    double standardDeviation() {
        return count < 2
                ? Double.NaN
                : time.units(Math.sqrt(Math.max(0, sumOfSquares - sum * sum / count) / (count - 1)));
    }

    double min() {
        return count == 0 ? Double.NaN : time.units((double) least);
    }

    double max() {
        return count == 0 ? Double.NaN : time.units((double) most);
    }
}
