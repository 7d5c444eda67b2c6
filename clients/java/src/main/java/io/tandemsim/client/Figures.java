package io.tandemsim.client;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleSupplier;

/** Gathers a model's figures for Tandem's summary and report. */
final class Figures {
    private static final int LONGEST_NAME = 200;

    private final Clock clock;

    /** Each a {@link Tally} or a {@link Series}. */
    private final Map<String, Object> statistics = new LinkedHashMap<>();

    private final Map<String, Map<String, DoubleSupplier>> own = new LinkedHashMap<>();
    private boolean warmupApplied;

    Figures(Clock clock) {
        this.clock = clock;
    }

    /** The model leaves the warm-up out of the figures that it counts itself. */
    void noteWarmupApplied() {
        warmupApplied = true;
    }

    <T> T keep(String name, T statistic) {
        if (statistics.putIfAbsent(checked(name), statistic) != null) {
            throw new ModelException(
                    "the model already has statistics named '" + name + "'. Keep the first, or give another name");
        }
        return statistic;
    }

    void add(String block, String name, DoubleSupplier value) {
        if (checked(name).equals("type")) {
            throw new ModelException("a figure cannot be named 'type', which is the word for a block's kind");
        }
        if (own.computeIfAbsent(checked(block), key -> new LinkedHashMap<>()).putIfAbsent(name, value) != null) {
            throw new ModelException("the model already has a figure '" + name + "' for '" + block + "'");
        }
    }

    /** Returns the last {@code done}. */
    Map<String, Object> report(double until) {
        Map<String, Map<String, Object>> results = new LinkedHashMap<>();
        Map<String, Object> series = new LinkedHashMap<>();
        statistics.forEach((name, statistic) -> {
            if (statistic instanceof Series) {
                results.put(name, ((Series) statistic).figures(until));
                series.put(name, JsonWriter.fields("level", ((Series) statistic).chart(until)));
            } else {
                results.put(name, ((Tally) statistic).figures());
            }
        });
        own.forEach((block, figures) -> figures.forEach((name, value) ->
                results.computeIfAbsent(block, key -> new LinkedHashMap<>()).put(name, plain(value.getAsDouble()))));
        Map<String, Object> done = JsonWriter.fields("type", "done", "results", results, "series", series);
        done.put("warmup", warmupApplied || own.isEmpty());
        if (clock.origin() != 0) {
            String note = "Its clock stood at " + plain(clock.origin())
                    + " when the run began, so that is the federation's time 0.";
            done.put("notes", JsonWriter.fields("clock", note));
        }
        return done;
    }

    /** Tandem shows a whole number as a count. */
    private static Object plain(double value) {
        return value == Math.rint(value) && Math.abs(value) < 0x1p53 ? (Object) (long) value : (Object) value;
    }

    /** Tandem checks names too, but only at the end of the run. */
    private static String checked(String name) {
        if (name.isEmpty() || name.length() > LONGEST_NAME || name.chars().anyMatch(Character::isISOControl)) {
            throw new ModelException("a name for figures must be one line of 1 to " + LONGEST_NAME
                    + " characters, but is '" + name + "'");
        }
        return name;
    }
}
