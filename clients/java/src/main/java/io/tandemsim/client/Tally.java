package io.tandemsim.client;

import java.util.Map;

/** Observations, such as waiting times. The report has their count, mean, standard deviation, least and greatest after the warm-up. */
public final class Tally {
    private final Clock clock;
    private long count;
    private double mean;
    private double squares;
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;

    Tally(Clock clock) {
        this.clock = clock;
    }

    /** Makes an observation. */
    public void add(double value) {
        if (clock.nearestTick(clock.now()) >= clock.warmupTick) {
            double step = value - mean;
            count++;
            mean += step / count;
            squares += step * (value - mean);
            least = Math.min(least, value);
            most = Math.max(most, value);
        }
    }

    Map<String, Object> figures() {
        Map<String, Object> figures = JsonWriter.fields("type", "tally", "count", count);
        figures.put("mean", count > 0 ? mean : Double.NaN);
        figures.put("sd", count > 1 ? Math.sqrt(squares / (count - 1)) : Double.NaN);
        figures.put("min", count > 0 ? least : Double.NaN);
        figures.put("max", count > 0 ? most : Double.NaN);
        return figures;
    }
}
