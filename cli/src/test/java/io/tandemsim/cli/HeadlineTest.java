package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.cli.internal.text.NumberColumn;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The throughput and the time in the system at the top of the results, and how numbers are written. */
class HeadlineTest {
    private static final String FLOW = """
        time: {%s}
        entities: {Job: {}}
        federates: {F: {model: {in: {type: source, entity: Job, every: %s, to: d}, d: {type: delay, time: %s, to: out}, out: {type: sink}}}}
        """;

    @TempDir
    Path folder;

    @Test
    void itCoversEverySink() throws IOException {
        // Of 0.8 patients a minute, half leave after 1 minute, a quarter after 30 and a quarter after 90.
        RunResults run = RunResults.of(folder, """
            time: {unit: minute, end: 10200, warmup: 200}
            entities: {Patient: {}}
            federates:
              ED:
                model:
                  door: {type: source, entity: Patient, every: 1.25, to: triage}
                  triage: {type: station, time: 1, to: {cycle: [discharged, treat, discharged, ambulance]}}
                  treat: {type: delay, time: 29, to: admitted}
                  ambulance: {type: delay, time: 89, to: transferred}
                  discharged: {type: sink}
                  admitted: {type: sink}
                  transferred: {type: sink}
            """);

        assertThat(run.lines())
                .contains(
                        "Throughput: 48.0 an hour. That is 0.800 a minute, over all 3 sinks.",
                        "Time in system: 30.5 minutes. The mean over all 3 sinks.");
        assertThat(run.report())
                .contains("48.0 an hour", "ED.discharged: 24.0 ED.admitted: 12.0 ED.transferred: 12.0")
                .contains("30.5 minutes", "ED.discharged: 1.00 ED.admitted: 30.0 ED.transferred: 90.0");
    }

    /** In each row the delay equals the gap, so there are exactly end / gap exits. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        unit: minute, end: 14400    | 40    | 36.0 a day                | 40.0 minutes
        unit: min, end: 480         | 40    | 1.50 an hour              | 40.0 minutes
        unit: second, end: 36000    | 300   | 12.0 an hour              | 5.00 minutes
        unit: second, end: 100      | 0.1   | 10.0 a second             | 0.100 seconds
        unit: hours, end: 8400      | 84    | 2.00 a week               | 3.50 days
        unit: day, end: 10          | 0.001 | 1,000 a day               | 0.00100 days
        unit: month, end: 120       | 4     | 25.0 per 100 months       | 4.00 months
        end: 100000                 | 125   | 8.00 per 1,000 time units | 125 time units
        """)
    void itsUnitsAreThoseThatAPersonWouldUse(String time, String gap, String rate, String stay) throws IOException {
        assertThat(RunResults.of(folder, FLOW.formatted(time, gap, gap)).printed())
                .contains("Throughput: " + rate + ".", "Time in system: " + stay + ".");
    }

    @Test
    void whenNothingLeavesThereIsNoTimeInTheSystem() throws IOException {
        assertThat(RunResults.of(folder, FLOW.formatted("unit: minute, end: 10", 1, 20))
                        .printed())
                .contains("Throughput: 0 a minute.")
                .doesNotContain("Time in system:");
    }

    @Test
    void compareWarnsOfRunsThatMeasureDifferentThings() throws IOException {
        Path hours = RunResults.of(folder, FLOW.formatted("unit: hour, end: 10", 1, 1))
                .folder();
        Path days = RunResults.of(folder, FLOW.formatted("unit: day, end: 20", 1, 1))
                .folder();

        assertThat(tandem("compare", hours, days).succeeds().err())
                .contains("time.unit is 'hour' in A but 'day' in B", "time.end is '10' in A but '20' in B")
                .doesNotContain("warmup");
    }

    @Test
    void theNumbersOfAColumnHaveOneFormat() {
        assertThat(column(1234.5, 0.0005, 3L, -0.001, Double.NaN))
                .containsExactly("1,234.50", "0.00", "3.00", "0.00", "-");
        assertThat(column(0.02, 0.004)).containsExactly("0.020", "0.004");
        assertThat(column(1234L, 0L)).containsExactly("1,234", "0");
    }

    private static List<String> column(Number... numbers) {
        return List.of(numbers).stream()
                .map(NumberColumn.ofOneQuantity(List.of(numbers)))
                .toList();
    }
}
