package io.tandemsim.cspe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Trace;
import io.tandemsim.ets.ScenarioException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Durations that come from an attribute. */
class WorkTimeTest {
    @Test
    void anOrderBookCarriesItsOwnWorkTimes(@TempDir Path folder) throws IOException {
        Trial trial = Trial.of("""
                time: {end: 99, resolution: 0.1}
                federates:
                  Shop:
                    model:
                      in: {type: source, entity: D, replay: {file: '%s', time: at, columns: {x: work, n: setup}}, to: mill}
                      mill: {type: station, setup: n, time: {attribute: x, min: 0.3}, to: Store}
                  Store:
                    model:
                      cool: {type: delay, time: x, to: out}
                      out: {type: sink}
                links: [{from: Shop, to: Store, entity: D, entry: cool}]
                """.formatted(
                        Files.writeString(folder.resolve("o.csv"), "at,work,setup\n0,5,1\n1,0.3,0\n20,2.26,2\n")));

        // The second order waits for the first, and the third's 2.26 is rounded to the tick 2.3.
        assertThat(trial.times("mill", Trace.Event.FINISH)).containsExactly("6", "6.3", "24.3");
        assertThat(trial.exits("out")).containsExactly("6.6", "11", "26.6");
    }

    @Test
    void anAssemblyTakesItsTimeFromItsProduct() {
        Trial trial = Trial.ofModel("{end: 9}", """
                in: {type: source, entity: B, attributes: {n: 1}, count: 1, to: make}
                make: {type: assemble, needs: {B: 1}, makes: A, attributes: {n: 4}, time: n, to: out}
                out: {type: sink}
                """);

        assertThat(trial.exits("out")).containsExactly("4");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -0.0000001 | x                      | x = -1.0E-7 as a duration, which must be at least 0
            1.5        | {attribute: x, min: 2} | x = 1.5 as a duration, which must be at least 2
            1e13       | x                      | which must be at most 1000000000000
            """)
    void aValueOutOfRangeStopsTheRun(String value, String time, String message) {
        assertThatThrownBy(() -> delay(value, time, "out"))
                .isInstanceOf(FederationException.class)
                .hasMessageContainingAll("at time 0 block 'wait' cannot take", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            wrok                          | out  | 'time' must be a number, a duration such as 5 min, or an attribute (n, s, x,
            s                             | out  | unknown D attribute 's'
            urgent                        | out  | D.urgent must be an int, a long or a double
            due                           | out  | D.due must always have a value
            {attribute: x, max: 2}        | out  | unknown key 'max' in a duration from an attribute
            {attribute: x, min: {a: 1}}   | out  | 'min' must be a fixed duration
            x                             | wait | An attribute may be 0, unless the duration has a 'min'
            """)
    void mistakesAreRefused(String time, String to, String message) {
        assertThatThrownBy(() -> delay("1", time, to))
                .isInstanceOf(ScenarioException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aLoopMayUseAnAttributeThatHasAMinimum() {
        assertThat(delay("4", "{attribute: x, min: 1}", "wait").times("wait", Trace.Event.FINISH))
                .containsExactly("4", "8");
    }

    private static Trial delay(String value, String time, String to) {
        return Trial.ofModel("{end: 9}", """
                in: {type: source, entity: D, attributes: {x: %s}, count: 1, to: wait}
                wait: {type: delay, time: %s, to: %s}
                out: {type: sink}
                """.formatted(value, time, to));
    }
}
