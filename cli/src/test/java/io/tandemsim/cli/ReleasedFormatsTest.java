package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.summary;
import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.cli.internal.results.SavedResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as each format version stored them. They show that nothing has changed; other tests show what is right. */
class ReleasedFormatsTest {
    @ParameterizedTest
    @ValueSource(strings = "1")
    void aStoredScenarioStillGivesItsStoredResult(String version, @TempDir Path folder) throws IOException {
        Path stored = Path.of("src/test/resources/released", version);

        tandem("run", stored.resolve("scenario.yaml"), "--out", folder).succeeds();

        assertThat(SavedResult.read(folder).figures())
                .containsKey(new SavedResult.Key("Store", "shipped", "time_in_system.mean"))
                .containsAllEntriesOf(SavedResult.read(stored).figures());
        assertThat(summary(folder).get("links")).isEqualTo(summary(stored).get("links"));
        assertThat(tandem("compare", stored, folder).succeeds().out()).contains("released, seed 7, 3 replications");
    }

    @ParameterizedTest
    @ValueSource(strings = "1")
    void aStoredWorldAndItsRecordedInputStillGiveTheStoredDigestAndLog(String version, @TempDir Path folder)
            throws IOException {
        Path stored = Path.of("src/test/resources/released", version, "dtss");

        tandem(
                        "dtss",
                        "run",
                        stored.resolve("world.yaml"),
                        "--replay",
                        stored.resolve("input.yaml"),
                        "--transport",
                        "threads",
                        "--out",
                        folder)
                .succeeds();

        assertThat(summary(folder).get("digest")).isEqualTo(summary(stored).get("digest"));
        assertThat(folder.resolve("log.csv")).hasSameTextualContentAs(stored.resolve("log.csv"));
    }

    @ParameterizedTest
    @ValueSource(strings = "1")
    void aStoredStudyIsStillResumedAndGivesTheStoredResult(String version, @TempDir Path folder) throws IOException {
        Path stored = Path.of("src/test/resources/released", version);
        List<String> lines = Files.readAllLines(stored.resolve("study/replications.jsonl"));
        Files.write(folder.resolve("replications.jsonl"), lines.subList(0, lines.size() - 1));

        tandem("run", stored.resolve("scenario.yaml"), "--resume", "--out", folder)
                .succeeds();

        // A line has its replication's wall time, so one that was run again would differ.
        assertThat(Files.readAllLines(folder.resolve("replications.jsonl"))).contains(lines.get(1), lines.get(2));
        assertThat(SavedResult.read(folder).figures())
                .containsAllEntriesOf(SavedResult.read(stored).figures());
    }

    @ParameterizedTest
    @ValueSource(strings = "1")
    void aStoredJournalIsStillTakenUp(String version, @TempDir Path folder) throws IOException {
        Path stored = Path.of("src/test/resources/released", version, "journal");
        Path scenario = stored.resolve("scenario.yaml");
        Path journal = Files.createDirectory(folder.resolve("journal"));
        for (String file : List.of("federate-1.journal", "federate-2.journal")) {
            Files.copy(stored.resolve(file), journal.resolve(file));
        }
        List<String> federates = List.of("Mill", "Store");

        Party rti = Party.rti(scenario, "--journal", journal);
        federates.stream()
                .map(name -> rti.join(scenario, name, folder))
                .toList()
                .forEach(party -> party.end().succeeds());

        assertThat(rti.end().succeeds().err())
                .contains("Mill has repeated its earlier run exactly", "Store has repeated its earlier run exactly");
        tandem("run", scenario, "--sync", "sequential", "--trace", "--out", folder.resolve("whole"))
                .succeeds();
        Party.assertShares(folder, Files.readAllLines(folder.resolve("whole/trace.csv")), federates);
    }
}
