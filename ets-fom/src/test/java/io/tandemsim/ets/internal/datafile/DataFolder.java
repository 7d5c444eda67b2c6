package io.tandemsim.ets.internal.datafile;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tandemsim.ets.Distribution;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.OrderBook;
import io.tandemsim.ets.Scenario;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A data file named {@code data}, read by a scenario that counts minutes from 08:00 on 16 March 2026. */
final class DataFolder {
    final List<String> warnings = new ArrayList<>();
    String time = "unit: minute, start: 2026-03-16 08:00";
    String attributes = "";
    String defaults = "";

    private final Path folder;

    DataFolder(Path folder) {
        this.folder = folder;
    }

    /** Writes the file. A tilde stands for a line break. */
    DataFolder write(String text) {
        return write(text.replace('~', '\n').getBytes(UTF_8));
    }

    DataFolder write(byte[] bytes) {
        try {
            Files.write(folder.resolve("data"), bytes);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The orders' times, each followed by its attributes if there are any. The time is in the column Time by default. */
    String orders(@Nullable String keys) {
        Scenario scenario = scenario();
        return OrderBook.read(
                        node(withDefault(keys, "time:", "Time")),
                        scenario,
                        scenario.entities().get("E"),
                        node("{" + defaults + "}").entries())
                .orders()
                .stream()
                .map(order -> scenario.time().format(order.tick()) + (attributes.isEmpty() ? "" : order.values()))
                .collect(Collectors.joining(" "));
    }

    /** The durations, by default those in the column Time. Weights follow only if they are not all 1. */
    String durations(@Nullable String keys) {
        Scenario scenario = scenario();
        return Distribution.read(node("empirical: " + withDefault(keys, "column:", "Time")), scenario.time())
                .describe(scenario.time())
                .replaceAll("\\{empirical: \\{values: |weights: \\[1(, 1)*\\]|[\\[\\]},]", "")
                .strip();
    }

    private static String withDefault(@Nullable String keys, String key, String column) {
        String given = keys == null ? "" : keys;
        return "{file: data, " + (given.contains(key) ? "" : key + " " + column + ", ") + given + "}";
    }

    private Scenario scenario() {
        return Scenario.of(node("time: {end: 1000000, " + time + "}\nentities: {E: {" + attributes
                + "}}\nfederates: {F: {model: {}}}"));
    }

    private Node node(String yaml) {
        try {
            return Node.read(
                    Files.writeString(folder.resolve("s.yaml"), yaml),
                    warning -> warnings.add(warning.replace(folder + File.separator, "")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
