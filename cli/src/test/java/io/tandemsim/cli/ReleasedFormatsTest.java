package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.summary;
import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;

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
}
