package io.tandemsim.ets;

import io.tandemsim.ets.internal.text.PartReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Reads a scenario's resources, signals, data and conveyors. A name may be used only once across all four. */
final class SharedReader {
    private final Timeline time;
    private final PartReader parts;
    private final Map<String, Shared> shared = new LinkedHashMap<>();

    private SharedReader(Timeline time, PartReader parts) {
        this.time = time;
        this.parts = parts;
    }

    static Map<String, Shared> read(Fields scenario, Timeline time, PartReader parts) {
        SharedReader reader = new SharedReader(time, parts);
        for (Node.Entry entry : parts.entries(scenario.optional("resources"))) {
            reader.add(
                    entry.key(),
                    Shared.Kind.RESOURCE,
                    () -> Map.of("", (double) entry.value().integer(1, Integer.MAX_VALUE)));
        }
        for (Node name : parts.items(scenario.optional("signals"))) {
            reader.add(name, Shared.Kind.SIGNAL, () -> Map.of("", 0.0));
        }
        for (Node.Entry entry : parts.entries(scenario.optional("data"))) {
            reader.add(entry.key(), Shared.Kind.DATA, () -> values(entry.value()));
        }
        for (Node.Entry entry : parts.entries(scenario.optional("conveyors"))) {
            reader.add(
                    entry.key(),
                    () -> new Shared(
                            Shared.Kind.CONVEYOR, entry.key().name(), Map.of(), Optional.of(reader.belt(entry))));
        }
        return reader.shared;
    }

    private void add(Node name, Shared.Kind kind, Supplier<Map<String, Double>> initial) {
        add(name, () -> new Shared(kind, name.name(), initial.get(), Optional.empty()));
    }

    private void add(Node name, Supplier<Shared> reading) {
        parts.named(name, () -> {
                    Shared earlier = shared.get(name.name());
                    if (earlier != null) {
                        throw name.error("there is already a " + earlier
                                + ". Resources, signals, data and conveyors must all have different names");
                    }
                    return reading.get();
                })
                .ifPresent(thing -> shared.put(thing.name(), thing));
    }

    private static Map<String, Double> values(Node node) {
        if (node.isScalar()) {
            return Map.of("", number(node));
        }
        Map<String, Double> table = new LinkedHashMap<>();
        node.entries().forEach(row -> table.put(row.key().name(), number(row.value())));
        return table;
    }

    private Shared.Belt belt(Node.Entry entry) {
        Fields fields = entry.value()
                .fields("conveyor '" + entry.key().name() + "'", List.of("length", "speed", "spacing", "accumulating"));
        Shared.Belt belt = new Shared.Belt(
                positive(fields.required("length")),
                positive(fields.required("speed")),
                positive(fields.required("spacing")),
                fields.optional("accumulating")
                        .map(node -> (Boolean) AttributeType.BOOL.value(node))
                        .orElse(false));
        if (belt.spacing() > belt.length()
                || belt.ticks(belt.spacing(), time) < 1
                || belt.ticks(belt.length(), time) > Timeline.MOST_TICKS) {
            throw entry.value()
                    .error(
                            "a conveyor's spacing must be no more than its length, spacing / speed must be at least time.resolution, and length / speed must be at most "
                                    + time.format(Timeline.MOST_TICKS));
        }
        return belt;
    }

    private static double positive(Node node) {
        if (number(node) <= 0) {
            throw node.expected("more than 0");
        }
        return number(node);
    }

    private static double number(Node node) {
        return (Double) AttributeType.DOUBLE.value(node);
    }
}
