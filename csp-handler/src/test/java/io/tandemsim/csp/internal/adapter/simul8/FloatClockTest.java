package io.tandemsim.csp.internal.adapter.simul8;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.ScenarioException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FloatClockTest {
    /** From 65,536 to 131,072 floats are 2^-7 apart, and below that half as far. */
    @Test
    void anEndThatTheClockCannotResolveIsRefusedWithAResolutionThatWouldDo() {
        assertThatThrownBy(() -> clock("0.000001", 100_000, null))
                .hasMessageContainingAll("32-bit float", "time.resolution to 0.0078125 or more");
        assertThatThrownBy(() -> clock("0.00390625", 65_536, null)).isInstanceOf(ScenarioException.class);
        assertThat(clock("0.00390625", 65_535, null).time(256)).isEqualTo(1);
    }

    @Test
    void unitsAreConverted() {
        assertThat(clock("0.5", 100, "Hours").time(60)).isEqualTo(0.5f);
        assertThat(clock("0.5", 100, "second").tick(90)).isEqualTo(3);
        assertThat(clock("0.5", 100, "4").time(16)).isEqualTo(2);
    }

    @Test
    void aTimeBelongsToTheFirstSliceThatIncludesIt() {
        FloatClock clock = clock("0.1", 100_000, null);

        for (long tick = 0; tick < 1_000_000; tick += 997) {
            assertThat(clock.tick(clock.time(tick))).isEqualTo(tick);
            assertThat(clock.tick(Math.nextUp(clock.time(tick)))).isEqualTo(tick + 1);
        }
    }

    /** Each tick is an hour, or a day where the unit is. 2 March 2026 is a Monday. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            unit: hour | unit: minute, clock: {hours: 8, days: 5} | 7 | 420
            unit: hour | unit: minute, clock: {hours: 8, days: 5} | 24 | 480
            unit: hour | unit: minute, clock: {hours: 8, days: 5} | 169 | 2460
            unit: hour | unit: minute, clock: {hours: 7.333} | 48 | 880
            unit: hour | clock: {days: 5} | 170 | 122
            unit: hour | unit: day, clock: {hours: 8, days: 5} | 28 | 1.5
            unit: hour | unit: week, clock: {hours: 8, days: 5} | 168 | 1
            unit: day | clock: {hours: 8, days: 5} | 7 | 5
            unit: hour | unit: day, clock: {hours: 8, days: 5, closed: skip} | 28 | 3.5
            unit: day | unit: hour, clock: {hours: 8, days: 5, closed: skip} | 7 | 56
            unit: hour, start: 2026-03-02 00:00 | clock: {hours: 8, days: 5} | 9 | 0
            unit: hour, start: 2026-02-28 12:00 | clock: {hours: 8, days: 5, opens: "6:00"} | 67 | 9
            unit: hour, start: 2026-03-06 22:00 | clock: {hours: 8, days: 5, opens: "22:00"} | 73 | 9
            """)
    void onlyRunningHoursAreCounted(String time, String settings, long tick, float simul8Time) {
        FloatClock clock = clock(time + ", end: 1000, resolution: 1", settings);

        assertThat(clock.time(tick)).isEqualTo(simul8Time);
        assertThat(clock.tick(simul8Time)).isEqualTo(tick);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            unit: hour | clock: {hours: 25} | at most 24
            unit: hour | clock: {hours: 7.33333, days: 8} | at most 7
            unit: hour | clock: {hours: 8, opens: nine} | a time of day, such as 09:00
            unit: shift | clock: {hours: 8} | time.unit must be second
            unit: hour, start: 2026-03-02 10:00 | clock: {hours: 8} | Start the scenario at 09:00
            unit: hour, start: 2026-03-02 09:00 | clock: {hours: 8, closed: skip} | cannot have 'closed: skip'
            unit: hour | clock: {hours: 8, closed: skip}}}, T: {simul8: {model: m.s8 | T needs the same 'clock'
            """)
    void aClockThatCannotBeLinedUpIsRefused(String time, String settings, String message) {
        assertThatThrownBy(() -> clock(time + ", end: 1000, resolution: 1", settings))
                .isInstanceOf(ScenarioException.class)
                .hasMessageContaining(message);
    }

    private static FloatClock clock(String resolution, int end, String unit) {
        return clock("unit: minute, end: " + end + ", resolution: " + resolution, unit == null ? "" : "unit: " + unit);
    }

    private static FloatClock clock(String time, String settings) {
        Scenario scenario = Scenario.of(Node.parse(
                "s.yaml", "{time: {" + time + "}, federates: {S: {simul8: {model: m.s8, " + settings + "}}}}"));
        return Simul8Settings.read(scenario, scenario.federates().get("S"))
                .clock()
                .clock();
    }
}
