package io.tandemsim.csp.internal.stats;

import io.tandemsim.csp.Results;
import io.tandemsim.ets.Timeline;
import java.util.ArrayList;
import java.util.List;

/** A quantity over the whole run, warm-up included, in at most a hundred equal spans. It is told of things in time order. */
public final class TimeSeries {
    private static final int SPANS = 100;

    private final Timeline time;
    private final long width;
    private final double ticksInUnit;
    private double[] sums = new double[0];
    private int span;
    private long edge;

    public TimeSeries(Timeline time) {
        this.time = time;
        this.width = (time.end() + SPANS - 1) / SPANS;
        this.ticksInUnit = 1 / time.resolution().doubleValue();
        this.edge = width;
    }

    /** A level has lasted from one tick to another. */
    public void hold(long from, long to, long level) {
        if (level != 0 && to > from) {
            reach(from);
            long since = from;
            while (to > edge) {
                add((double) level * (edge - since));
                since = edge;
                reach(edge + 1);
            }
            add((double) level * (to - since));
        }
    }

    /** One more thing has happened. */
    public void count(long now) {
        reach(now);
        add(ticksInUnit);
    }

    private void reach(long tick) {
        while (tick > edge) {
            edge += width;
            span++;
        }
    }

    /** The mean level in each span, or the count for each unit of time. */
    public Results.Series series(long until) {
        List<Double> values = new ArrayList<>();
        for (long start = 0; start < until; start += width) {
            values.add(sums.length == 0 ? 0 : sums[values.size()] / Math.min(width, until - start));
        }
        return new Results.Series(time.units((double) width), values);
    }

    private void add(double amount) {
        if (amount != 0) {
            sums = sums.length == 0 ? new double[SPANS] : sums;
            sums[span] += amount;
        }
    }
}
