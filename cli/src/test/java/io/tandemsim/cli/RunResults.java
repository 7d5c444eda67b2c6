package io.tandemsim.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What a successful run of a scenario printed and wrote. */
record RunResults(String printed, Path folder) {
    /** Runs a scenario's text, in a new folder under {@code parent}. */
    static RunResults of(Path parent, String yaml, Object... options) throws IOException {
        Path folder = Files.createTempDirectory(parent, "run");
        Path file = Files.writeString(folder.resolve("s.yaml"), yaml);
        return new RunResults(
                Invocation.tandem("run", file, "--out", folder, List.of(options))
                        .succeeds()
                        .out(),
                folder);
    }

    /** The printed lines, with single spaces between a table's cells. */
    List<String> lines() {
        return lines(printed);
    }

    static List<String> lines(String text) {
        return text.lines().map(line -> line.replaceAll(" +", " ")).toList();
    }

    JsonNode summary() throws IOException {
        return Invocation.summary(folder);
    }

    List<String> csv(String table) throws IOException {
        return Files.readAllLines(folder.resolve(table + ".csv"));
    }

    /** The report's text, without its tags and scripts. Characters that HTML escapes stay escaped. */
    String report() throws IOException {
        return Files.readString(folder.resolve("report.html"))
                .replaceAll("(?s)<(script|style)>.*?</\\1>|<[^>]+>", " ")
                .replaceAll("[\\s\u2007]+", " ");
    }

    /** The exits at all sinks. */
    double exits() throws IOException {
        return summary().get("federates").findParents("type").stream()
                .filter(block -> block.get("type").asText().equals("sink"))
                .mapToDouble(block -> block.get("count").asDouble())
                .sum();
    }

    /** Each capacity of the bottleneck, as its kind and name. */
    List<String> bottleneck() throws IOException {
        return summary()
                .get("bottleneck")
                .valueStream()
                .map(each -> each.get("kind").asText() + " " + each.get("name").asText())
                .toList();
    }
}
