package io.tandemsim.cli.internal.results;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;

/** One figure's value in each replication. A replication in which it had no observations has NaN, and is left out of the mean. */
public record Sample(List<Number> values) {
    private static final Map<Long, Double> QUANTILES = new ConcurrentHashMap<>();

    /** Returns the mean. With one replication, returns that replication's value, so that a count stays an integer. */
    public Number estimate() {
        return values.size() == 1 ? values.get(0) : (Number) mean();
    }

    public double mean() {
        double scale = scale();
        return observed().map(value -> value / scale).average().orElse(Double.NaN) * scale;
    }

    /** How many replications have a value. */
    public long observations() {
        return observed().count();
    }

    /** Whether some replications have a value, and some have none. */
    public boolean hasGaps() {
        return observations() > 0 && observations() < values.size();
    }

    /** Half the width of Student's 95% confidence interval for the mean; NaN with fewer than two values. */
    public double halfWidth() {
        long count = observations();
        if (count < 2) {
            return Double.NaN;
        }
        double scale = scale();
        double mean = mean() / scale;
        double variance = observed().distinct().count() == 1
                ? 0
                : observed()
                                .map(value -> value / scale - mean)
                                .map(deviation -> deviation * deviation)
                                .sum()
                        / (count - 1);
        return QUANTILES.computeIfAbsent(
                        count - 1, freedom -> TDistribution.of((double) freedom).inverseCumulativeProbability(0.975))
                * Math.sqrt(variance / count)
                * scale;
    }

    public double low() {
        return mean() - halfWidth();
    }

    public double high() {
        return mean() + halfWidth();
    }

    /** Returns the paired differences: this sample minus the other, in each replication that both have. */
    public Sample minus(Sample other) {
        return new Sample(IntStream.range(0, Math.min(values.size(), other.values.size()))
                .<Number>mapToObj(i -> difference(
                        values.get(i).doubleValue(), other.values.get(i).doubleValue()))
                .toList());
    }

    /**
     * Treats a tiny relative difference as 0, because adding the same numbers in another order changes their rounding.
     */
    private static double difference(double a, double b) {
        return Math.abs(a - b) < 1e-12 * Math.abs(a) ? 0 : a - b;
    }

    /** Formats the estimate, followed by the half-width of its confidence interval if there is one. */
    public String text(Function<Number, String> format) {
        double half = halfWidth();
        return format.apply(estimate()) + (!(half > 0) ? "" : " \u00b1 " + format.apply(half));
    }

    /** A power of two near the largest value. Dividing by it is exact, and keeps sums and squares within a double's range. */
    private double scale() {
        return Math.scalb(1.0, Math.getExponent(observed().map(Math::abs).max().orElse(1)));
    }

    private DoubleStream observed() {
        return values.stream().mapToDouble(Number::doubleValue).filter(Double::isFinite);
    }
}
