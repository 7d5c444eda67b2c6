package io.tandemsim.client;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A value that holds until it is next set, such as a stock. The report has its mean over time, its least, its greatest and its last value
 * after the warm-up, and a chart of the whole run. A value that lasts no time counts for nothing.
 */
public final class Series {
    private static final int SPANS = 100;

    private final Clock clock;
    private final double[] spans = new double[SPANS];
    private double value;
    private double since = Double.NEGATIVE_INFINITY;
    private double area;
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;

    Series(Clock clock, double initial) {
        this.clock = clock;
        this.value = initial;
    }

    /** Returns the present value. */
    public double value() {
        return value;
    }

    /** Changes the value, from the present time on. */
    public void set(double value) {
        catchUp(clock.now());
        this.value = value;
    }

    /** Raises the value by an amount, or lowers it by a negative one. */
    public void add(double amount) {
        set(value + amount);
    }

    Map<String, Object> figures(double until) {
        catchUp(until);
        double length = since - clock.time(clock.warmupTick);
        Map<String, Object> figures = JsonWriter.fields("type", "level");
        figures.put("mean", length > 0 ? area / length : Double.NaN);
        figures.put("min", length > 0 ? least : Double.NaN);
        figures.put("max", length > 0 ? most : Double.NaN);
        figures.put("last", value);
        return figures;
    }

    /** The mean in each hundredth of the run. */
    Map<String, Object> chart(double until) {
        catchUp(until);
        double step = step();
        double elapsed = since - clock.origin();
        List<Double> means = new ArrayList<>();
        for (int i = 0; i < SPANS && elapsed - i * step > step * 1e-9; i++) {
            means.add(spans[i] / Math.min(step, elapsed - i * step));
        }
        return JsonWriter.fields("step", step, "values", means);
    }

    private double step() {
        return (clock.time(clock.endTick) - clock.origin()) / SPANS;
    }

    private void catchUp(double now) {
        if (now <= since) {
            return;
        }
        double start = clock.origin();
        double from = Math.max(since, start);
        double counted = now - Math.max(from, clock.time(clock.warmupTick));
        if (counted > 0) {
            area += value * counted;
            least = Math.min(least, value);
            most = Math.max(most, value);
        }
        double step = step();
        for (int i = (int) ((from - start) / step); from < now && i < SPANS; i++) {
            double edge = Math.min(now, start + (i + 1) * step);
            spans[i] += value * (edge - from);
            from = edge;
        }
        since = now;
    }
}
