package io.tandemsim.cspe;

import io.tandemsim.csp.Results;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Gathers a block's results under their names. */
final class Figures {
    private final Map<String, Number> figures = new LinkedHashMap<>();
    private final Map<String, Results.Series> series = new HashMap<>();

    Figures put(String name, Number figure) {
        figures.put(name, figure);
        return this;
    }

    Figures put(String name, Tally tally) {
        return put(name + ".mean", tally.mean())
                .put(name + ".sd", tally.standardDeviation())
                .put(name + ".min", tally.min())
                .put(name + ".max", tally.max());
    }

    Figures put(String name, Level level, long until) {
        return put(name + ".mean", level.mean(until)).put(name + ".max", level.max());
    }

    Figures chart(Map<String, Results.Series> more) {
        series.putAll(more);
        return this;
    }

    Results.Block of(String block, String type) {
        return new Results.Block(block, type, figures, Map.copyOf(series));
    }
}
