package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.scenario;
import static io.tandemsim.cli.Invocation.summary;
import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files in {@code exits} come from an independent simulator. */
public class ReferenceScenariosTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {"bicycle-factory", "pipeline", "local-feedback", "fully-interconnected", "producer-consumer"})
    void everySyncGivesTheReferenceExitsAndOneTrace(String name) throws IOException {
        Path sequential = run(scenario(name), "sequential");

        assertThat(exits(sequential)).isEqualTo(reference(name));
        for (String sync : List.of("ner", "tar", "cmb")) {
            Path distributed = run(scenario(name), sync);
            assertThat(distributed.resolve("trace.csv")).hasSameBinaryContentAs(sequential.resolve("trace.csv"));
            assertThat(summary(distributed).get("federates"))
                    .isEqualTo(summary(sequential).get("federates"));
            assertThat(summary(distributed).get("links"))
                    .isEqualTo(summary(sequential).get("links"));
            assertThat(summary(distributed).at("/traffic/interactions").asLong())
                    .isPositive();
        }
    }

    @ParameterizedTest
    @CsvSource({"ner,0", "ner,20", "tar,20", "tar,1000", "cmb,20"})
    void cappingLookaheadChangesNothingWithRandomTravel(String sync, String cap) {
        assertThat(tandem("verify", scenario("bicycle-factory-normal"), "--sync", sync, "--lookahead", cap)
                        .succeeds()
                        .out())
                .contains("is identical to sequential");
    }

    @Test
    void checkShowsTravelPlusTheWorkThatFeedsEachLink() {
        assertThat(tandem("check", scenario("bicycle-factory")).succeeds().out().replaceAll(" +", " "))
                .contains(
                        "WPL -> BAL (Wheel) inspect 120 travel 100 + 20 (work at lathe)",
                        "FPL -> BAL (Frame) build 125 travel 100 + 25 (work at paint)",
                        "BAL -> WPL (Wheel) rework 110 travel 100 + 10 (work at inspect)");
    }

    private Path run(Path scenario, String sync) {
        Path out = folder.resolve(sync);
        tandem("run", scenario, "--sync", sync, "--trace", "--out", out).succeeds();
        return out;
    }

    public static List<String> exits(Path results) throws IOException {
        try (Stream<String> rows = Files.lines(results.resolve("trace.csv"))) {
            return rows.map(row -> row.split(","))
                    .filter(cells -> cells[3].equals("exit"))
                    .map(cells -> String.join(",", cells[0], cells[1], cells[2], cells[4]))
                    .sorted()
                    .toList();
        }
    }

    public static List<String> reference(String name) throws IOException {
        return Files.readAllLines(Path.of("src/test/resources/exits", name + ".csv")).stream()
                .skip(1)
                .sorted()
                .toList();
    }
}
