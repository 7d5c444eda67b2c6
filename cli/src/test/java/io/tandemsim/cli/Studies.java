package io.tandemsim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** What the tests of studies have in common. */
final class Studies {
    /** Two federates on a cycle, with random times. */
    static final String SHOP = """
            name: shop
            time: {unit: minute, end: 600, warmup: 50, start: "2026-03-02 08:00"}
            entities: {Part: {}}
            federates:
              Mill:
                model:
                  orders: {type: source, entity: Part, every: {exponential: {mean: 7}}, to: cutter}
                  cutter: {type: station, time: {uniform: {min: 3, max: 7}}, to: Store}
              Store:
                model:
                  inspect: {type: station, time: 4, to: {chance: {shelf: 0.9, Mill: 0.1}}}
                  shelf: {type: sink}
            links:
              - {from: Mill, to: Store, entity: Part, entry: inspect, travel: 30}
              - {from: Store, to: Mill, entity: Part, entry: cutter, travel: 30}
            """;

    private Studies() {}

    static Path shop(Path folder) throws IOException {
        return Files.writeString(folder.resolve("shop.yaml"), SHOP);
    }

    /** Runs a scenario sequentially, which is the reference for every other way, and returns the folder of its results. */
    static Path reference(Path scenario, Path parent, Object... options) throws IOException {
        Path out = Files.createTempDirectory(parent, "reference");
        Invocation.tandem("run", scenario, "--sync", "sequential", "--out", out, List.of(options))
                .succeeds();
        return out;
    }

    /** Checks that two folders have the same summary and tables, apart from what tells how they were run. */
    static void assertSameResults(Path actual, Path expected) throws IOException {
        assertThat(figures(actual)).isEqualTo(figures(expected));
        for (String table : List.of("figures.csv", "links.csv", "charts.csv")) {
            assertThat(actual.resolve(table)).hasSameTextualContentAs(expected.resolve(table));
        }
    }

    private static JsonNode figures(Path folder) throws IOException {
        return ((ObjectNode) Invocation.summary(folder))
                .without(List.of("wall_seconds", "traffic", "sync", "transport"));
    }

    /** Leaves in a folder what a kill leaves there: these replications, and the start of one more. */
    static void killAfter(Path folder, IntPredicate finished) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("replications.jsonl"));
        for (String file : Invocation.filesIn(folder)) {
            Files.delete(folder.resolve(file));
        }
        String kept = lines.stream()
                .skip(1)
                .filter(line -> finished.test(number(line)))
                .map(line -> line + "\n")
                .collect(Collectors.joining());
        Files.writeString(
                folder.resolve("replications.partial.jsonl"), lines.get(0) + "\n" + kept + "{\"replication\":9,\"sy");
    }

    /** The line of each replication in a folder. A line has its wall time, so it is not the same if the replication is run again. */
    static Map<Integer, String> lines(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .skip(1)
                .filter(line -> line.endsWith("}"))
                .collect(Collectors.toMap(Studies::number, line -> line));
    }

    private static int number(String line) {
        return Integer.parseInt(line.replaceFirst("\\{\"replication\":(\\d+).*", "$1"));
    }
}
