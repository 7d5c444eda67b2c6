package io.tandemsim.cspe;

import io.tandemsim.csp.Results;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Gathers a block's results under their names. */
final class Figures {
    private final Map<String, Number> figures = new LinkedHashMap<>();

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

    Results.Block of(String block, String type) {
        return new Results.Block(block, type, Collections.unmodifiableMap(figures));
    }
}
