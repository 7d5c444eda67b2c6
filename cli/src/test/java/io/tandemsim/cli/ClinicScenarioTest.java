package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.scenario;
import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shipped example of triage and shifts. */
class ClinicScenarioTest {
    @Test
    void patientsComeAsTheTimetableSaysAndOvertimeIsShown(@TempDir Path folder) throws IOException {
        Invocation run =
                tandem("run", scenario("clinic"), "--trace", "--out", folder).succeeds();
        long patients = Files.readAllLines(folder.resolve("trace.csv")).stream()
                .filter(row -> row.contains(",door,create,"))
                .count();

        // Five weeks, each of five weekdays and a Saturday morning.
        double expected = 5 * (5 * (3 * 9 + 5 * 6 + 2.5 * 7) + 3 * 6);
        assertThat((double) patients).isCloseTo(expected, within(4 * Math.sqrt(expected)));
        assertThat(run.out()).contains("Overtime");
        assertThat(run.err()).isEmpty();
    }

    @Test
    void aDistributedRunEqualsTheSequentialOne() {
        tandem("verify", scenario("clinic")).succeeds();
    }
}
