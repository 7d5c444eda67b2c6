package io.tandemsim.cli.internal.results;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.Results;
import io.tandemsim.ets.Federate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** One block's results over the replications so far. */
public final class BlockStudy {
    public final Federate federate;
    public final String name;
    final String type;
    private final Map<String, List<Number>> figures = new LinkedHashMap<>();
    private final Map<String, Results.Series> seriesSums = new TreeMap<>();
    private int replications;

    BlockStudy(Federate federate, Results.Block block) {
        this.federate = federate;
        this.name = block.name();
        this.type = block.type();
    }

    void add(Results.Block block, int earlierReplications) {
        block.figures().keySet().forEach(figure -> figures.computeIfAbsent(figure, key -> new ArrayList<>()));
        fillTo(earlierReplications);
        block.figures()
                .forEach((figure, value) -> requireNonNull(figures.get(figure)).add(value));
        block.series().forEach((key, series) -> seriesSums.merge(key, series, BlockStudy::sum));
    }

    /**
     * Pads each figure to {@code count} replications: 0 for a count, and NaN for any other. An external package need
     * not report a sink that no entity reached.
     */
    void fillTo(int count) {
        replications = count;
        figures.forEach((figure, values) -> values.addAll(Collections.nCopies(
                count - values.size(), figure.equals("count") ? (Number) 0L : (Number) Double.NaN)));
    }

    String fullName() {
        return federate.name() + "." + name;
    }

    public Map<String, Sample> figures() {
        Map<String, Sample> samples = new LinkedHashMap<>();
        figures.forEach((figure, values) -> samples.put(figure, new Sample(values)));
        return samples;
    }

    Optional<Sample> figure(String figure) {
        return Optional.ofNullable(figures.get(figure)).map(Sample::new);
    }

    /** The figure's mean, or 0 if there is none. */
    public double mean(String figure) {
        return figure(figure).map(Sample::mean).filter(Double::isFinite).orElse(0.0);
    }

    /** The mean of each series. */
    Map<String, Results.Series> series() {
        Map<String, Results.Series> means = new TreeMap<>(seriesSums);
        means.replaceAll((key, sum) -> new Results.Series(
                sum.step(),
                sum.values().stream().map(value -> value / replications).toList()));
        return means;
    }

    /**
     * Adds two series. Only histograms can differ in step, and then by a power of two, so each bin of the finer one
     * lies within one bin of the other.
     */
    private static Results.Series sum(Results.Series a, Results.Series b) {
        double step = Math.max(a.step(), b.step());
        double[] sums = new double[Math.max(a.values().size(), b.values().size())];
        for (Results.Series series : List.of(a, b)) {
            long merged = Math.round(step / series.step());
            for (int i = 0; i < series.values().size(); i++) {
                sums[(int) (i / merged)] += series.values().get(i);
            }
        }
        return new Results.Series(step, DoubleStream.of(sums).boxed().toList());
    }
}
