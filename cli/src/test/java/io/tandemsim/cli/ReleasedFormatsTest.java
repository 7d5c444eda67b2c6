package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.summary;
import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.cli.internal.results.SavedResult;
import java.io.IOException;
import java.nio.file.Path;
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
}
