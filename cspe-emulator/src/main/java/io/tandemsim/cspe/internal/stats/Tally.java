package io.tandemsim.cspe.internal.stats;

import io.tandemsim.ets.Timeline;

/** Durations observed from the end of the warm-up on. Its figures are in units, and NaN without enough observations. */
public final class Tally {
    private final Timeline time;
    private long count;
    private long least = Long.MAX_VALUE;
    private long most;

    /** Sums are of differences from the first observation, which keeps the variance from cancelling away. */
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
