package io.tandemsim.cli.internal.results;

import io.tandemsim.csp.Results;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The mean of one series over the replications so far. Their series may differ in step and length, and may have gaps. */
final class SeriesMean {
    private final boolean isHistogram;
    private double step;
    private double[] sums = new double[0];
    private int[] counts = new int[0];
    private int replications;

    SeriesMean(String name) {
        this.isHistogram = name.equals(Results.Series.TIME_IN_SYSTEM);
    }

    void add(Results.Series series) {
        replications++;
        if (series.values().isEmpty()) {
            return;
        }
        if (isHistogram && series.step() > step) {
            List<Double> earlier = Arrays.stream(sums).boxed().toList();
            double earlierStep = step;
            step = series.step();
            Arrays.fill(sums, 0);
            addBins(new Results.Series(earlierStep, earlier));
        }
        if (isHistogram) {
            addBins(series);
        } else {
            step = step == 0 ? series.step() : step;
            addSpans(resampled(series, step).values());
        }
    }

    /**
     * Returns the mean of each span, over the replications that have a value for it.
     *
     * @param ofAll the number of replications, if one that lacks the series counts as zeros; otherwise 0
     */
    Results.Series mean(int ofAll) {
        int silent = Math.max(0, ofAll - replications);
        return new Results.Series(
                step,
                IntStream.range(0, sums.length)
                        .mapToObj(i -> sums[i] / (silent + (isHistogram ? replications : counts[i])))
                        .toList());
    }

    /** Returns a series over time with another step. Each new value is the mean over the old spans that it covers. */
    static Results.Series resampled(Results.Series series, double step) {
        if (series.step() == step) {
            return series;
        }
        List<Double> values = series.values();
        double ratio = step / series.step();
        return new Results.Series(
                step,
                IntStream.range(0, (int) Math.min(100_000, Math.ceil(values.size() / ratio - 1e-9)))
                        .mapToObj(span -> meanBetween(values, span * ratio, (span + 1) * ratio))
                        .toList());
    }

    private static double meanBetween(List<Double> values, double from, double until) {
        double sum = 0;
        double covered = 0;
        for (int i = (int) from; i < until && i < values.size(); i++) {
            if (Double.isFinite(values.get(i))) {
                double overlap = Math.min(until, i + 1.0) - Math.max(from, i);
                sum += overlap * values.get(i);
                covered += overlap;
            }
        }
        return sum / covered;
    }

    /** Tandem's own histograms differ in step by a power of two, so each finer bin lies within one wider bin. */
    private void addBins(Results.Series bins) {
        grow(bins.values().size());
        for (int i = 0; i < bins.values().size(); i++) {
            if (Double.isFinite(bins.values().get(i))) {
                sums[(int) ((i + 0.5) * bins.step() / step)] += bins.values().get(i);
            }
        }
    }

    private void addSpans(List<Double> values) {
        grow(values.size());
        for (int i = 0; i < values.size(); i++) {
            if (Double.isFinite(values.get(i))) {
                sums[i] += values.get(i);
                counts[i]++;
            }
        }
    }

    private void grow(int length) {
        if (length > sums.length) {
            sums = Arrays.copyOf(sums, length);
            counts = Arrays.copyOf(counts, length);
        }
    }
}
