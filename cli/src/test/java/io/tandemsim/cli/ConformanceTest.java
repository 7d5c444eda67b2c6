package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.scenario;
import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConformanceTest {
    @TempDir
    Path folder;

    @Test
    void theEmulatorPasses() {
        assertThat(tandem("conform", scenario("conformance/emulator"))
                        .succeeds()
                        .out())
                .contains("7 of 7 trials passed.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time: 0.75 | time: 0.875 | expected Kit#1 at 1.75, created at 0, with [-3, 1099511627776, 0.0, true, red, K\u00f6ln], but got Kit#1 at 1.875
            time: 0.75 | time: 0.75, servers: 2 | expected Kit#2 at 2.5
            0.75, to: Kit | 0.75, to: {to: Kit, set: {urgent: false}} | but got Kit#1 at 1.75, created at 0, with [-3, 1099511627776, 0.0, false
            first: 10 | first: 0 | did not expect a Pulse at 0
            """)
    void aModelThatIsSlightlyWrongFails(String text, String replacement, String message) throws IOException {
        Path file = Files.writeString(
                folder.resolve("kit.yaml"),
                Files.readString(scenario("conformance/emulator")).replace(text, replacement));

        Invocation kit = tandem("conform", file);

        assertThat(kit.out()).contains(message);
        assertThat(kit.status()).isEqualTo(1);
    }
}
