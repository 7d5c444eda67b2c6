package io.tandemsim.cli.internal.results;

import io.tandemsim.csp.Results;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The results of one block or shared thing, over the replications so far. */
public final class BlockStudy {
    /** Stands in place of a federate's name for a shared thing. No federate's name starts with a bracket. */
    public static final String SHARED = "(shared)";

    public final String federate;
    public final String name;
    final String type;
    private final Map<String, List<Number>> figures = new LinkedHashMap<>();
    private final Map<String, SeriesMean> series = new TreeMap<>();
    private int replications;

    BlockStudy(String federate, Results.Block block) {
        this.federate = federate;
        this.name = block.name();
        this.type = block.type();
    }

    /** If a package gives two blocks of one name, they are merged, and the later figure stands. */
    void add(Results.Block block, int earlierReplications) {
        block.figures().keySet().forEach(figure -> figures.computeIfAbsent(figure, key -> new ArrayList<>()));
        fillTo(earlierReplications + 1);
        figures.forEach((figure, values) ->
                values.set(earlierReplications, block.figures().getOrDefault(figure, values.get(earlierReplications))));
        block.series()
                .forEach((key, each) ->
                        series.computeIfAbsent(key, SeriesMean::new).add(each));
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
        return federate.equals(SHARED) ? name : federate + "." + name;
    }

    boolean isSink() {
        return type.equals("sink");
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

    /** The mean of each series. A sink that a replication did not report had no exits in it. */
    Map<String, Results.Series> series() {
        Map<String, Results.Series> means = new TreeMap<>();
        series.forEach((key, sum) -> {
            boolean ofExits = key.equals(Results.Series.THROUGHPUT) || key.equals(Results.Series.TIME_IN_SYSTEM);
            means.put(key, sum.mean(isSink() && ofExits ? replications : 0));
        });
        means.values().removeIf(mean -> mean.values().isEmpty());
        return means;
    }

    /** The mean of the figures that tell how loaded the block is, and of its queue over time. */
    Results.Block load() {
        Map<String, Number> means = new LinkedHashMap<>();
        for (String key : List.of("count", "lost", "refused", "utilisation", "queue.mean", "servers.mean")) {
            figure(key).ifPresent(sample -> means.put(key, sample.mean()));
        }
        SeriesMean queue = series.get(Results.Series.QUEUE);
        return new Results.Block(
                name, type, means, queue == null ? Map.of() : Map.of(Results.Series.QUEUE, queue.mean(0)));
    }
}
