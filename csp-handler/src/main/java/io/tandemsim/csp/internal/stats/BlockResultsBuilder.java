package io.tandemsim.csp.internal.stats;

import io.tandemsim.csp.Results;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Collects a block's figures and time series under the names that the results use. */
public final class BlockResultsBuilder {
    private final Map<String, Number> figures = new LinkedHashMap<>();
    private final Map<String, Results.Series> series = new HashMap<>();

    public BlockResultsBuilder put(String name, Number figure) {
        figures.put(name, figure);
        return this;
    }

    public BlockResultsBuilder put(String name, Tally tally) {
        return put(name + ".mean", tally.mean())
                .put(name + ".sd", tally.standardDeviation())
                .put(name + ".min", tally.min())
                .put(name + ".max", tally.max());
    }

    public BlockResultsBuilder put(String name, TimeWeightedStatistic level, long until) {
        return put(name + ".mean", level.mean(until)).put(name + ".max", level.max());
    }

    public BlockResultsBuilder series(Map<String, Results.Series> more) {
        series.putAll(more);
        return this;
    }

    public Results.Block build(String block, String type) {
        return new Results.Block(block, type, figures, Map.copyOf(series));
    }
}
