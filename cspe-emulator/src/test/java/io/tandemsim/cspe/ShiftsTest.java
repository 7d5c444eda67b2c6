package io.tandemsim.cspe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tandemsim.csp.Trace;
import io.tandemsim.ets.ScenarioException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stations whose servers follow a timetable. */
class ShiftsTest {
    @Test
    void workInHandIsFinishedAndNoneStartsUntilThereIsAFreeServerOnDuty() {
        // Two jobs start at 2 and end at 7, a unit after the servers fall to one. The third runs from 7 to 12, which is
        // 4 past the end of the shift. The next two start at 22.
        Trial trial = Trial.ofModel("{end: 27}", """
                in: {type: source, entity: C, every: 0, count: 5, to: mill}
                mill: {type: station, time: 5, servers: {repeat: 20, timetable: {2-6: 2, 6-8: 1}}, to: out}
                out: {type: sink}
                """);

        assertThat(trial.exits("out")).containsExactly("7", "7", "12", "27", "27");
        // On duty: 2 * 4 + 2 in the first cycle and 2 * 4 + 1 in the second, all of it working. The work is 25.
        assertThat(trial.figure("mill", "servers.mean")).isCloseTo(19.0 / 27, within(1e-12));
        assertThat(trial.figure("mill", "utilisation")).isEqualTo(1);
        assertThat(trial.figure("mill", "overtime")).isCloseTo(6.0 / 19, within(1e-12));
    }

    @Test
    void aShiftIncludesItsStartButNotItsEnd() {
        Trial trial = Trial.ofModel("{end: 40, warmup: 10}", """
                in: {type: source, entity: C, every: 5, to: mill}
                mill: {type: station, time: 1, servers: {repeat: 10, timetable: {0-5: 1}}, to: out}
                out: {type: sink}
                """);

        assertThat(trial.times("mill", Trace.Event.START))
                .containsExactly("0", "10", "11", "20", "21", "30", "31", "40");
        assertThat(trial.figure("mill", "utilisation")).isCloseTo(2.0 / 5, within(1e-12));
    }

    /** 2026-03-06 is a Friday. The jobs take an hour, so each start shows an hour on duty. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2026-03-06 15:00 | 70 | Mon-Fri 08:00-17:00: 1                     | 0 1 65 66 67 68 69 70
            2026-03-06 23:00 | 72 | Mon-Fri 22:00-02:00: 1                     | 0 1 2 71 72
            2026-03-06 23:00 | 60 | Sun to Mon 9:30 \u2013 10:30: 2            | 34.5 34.5 58.5 58.5
            2026-03-08 22:00 | 30 | Sunday: 1, MON 05:00-06:00: 1              | 0 1 7
            2026-03-06 12:00 | 40 | 23:00-24:00: 1, 00:00-01:00: 0             | 11 35
                             | 200 | "Mon, Wed 08:00-09:00": 1                 | 8 56 176
            """)
    void daysAndTimesCountFromTheStartOrElseFromMonday(String start, int end, String timetable, String starts) {
        String time = "{unit: hour, end: %d%s}".formatted(end, start == null ? "" : ", start: " + start);

        assertThat(Trial.ofModel(time, mill("{timetable: {" + timetable + "}}")).times("mill", Trace.Event.START))
                .containsExactly(starts.split(" ", -1));
    }

    @Test
    void aDayThatIsNoWholeNumberOfTicksDoesNotDrift() {
        String model = mill("{timetable: {Tue 00:00-01:00: 1}}").replace("time: 1", "time: 0.5");

        assertThat(Trial.ofModel("{unit: week, end: 51}", model).times("mill", Trace.Event.START))
                .hasSize(51)
                .endsWith("50.142857");
    }

    @Test
    void aResourceThatComesAfterTheShiftGoesToTheNextInLine() {
        Trial trial = Trial.ofModel("{end: 30}", """
                a: {type: source, entity: C, count: 1, to: long}
                b: {type: source, entity: C, count: 1, first: 1, to: day}
                c: {type: source, entity: C, count: 1, first: 2, to: always}
                long: {type: station, time: 6, resource: crew, to: out}
                day: {type: station, time: 1, resource: crew, servers: {repeat: 10, timetable: {0-5: 1}}, to: out}
                always: {type: station, time: 1, resource: crew, to: out}
                out: {type: sink}
                """);

        assertThat(trial.times("always", Trace.Event.START)).containsExactly("6");
        assertThat(trial.times("day", Trace.Event.START)).containsExactly("10");
    }

    @Test
    void aBlockedServerCountsOnlyWhileItIsOnDuty() {
        // The second job is blocked from 2 until the night shift takes the first at 8. The day shift ends at 4.
        Trial trial = Trial.ofModel("{end: 10}", """
                in: {type: source, entity: C, every: 0, count: 2, to: day}
                day: {type: station, time: 1, servers: {repeat: 10, timetable: {0-4: 1}}, to: night}
                night: {type: station, time: 1, capacity: 1, servers: {repeat: 10, timetable: {8-10: 1}}, to: out}
                out: {type: sink}
                """);

        assertThat(trial.exits("out")).containsExactly("9", "10");
        assertThat(trial.figure("day", "utilisation")).isEqualTo(0.5);
        assertThat(trial.figure("day", "blocked")).isEqualTo(0.5);
        assertThat(trial.figure("day", "overtime")).isZero();
    }

    /** The station feeds itself, so it jams once every server holds an entity and its one place is taken. */
    @ParameterizedTest
    @CsvSource({"5, false", "15, false", "25, true", "35, true"})
    void aStationIsGridlockedOnlyIfNoLaterShiftCanFreeIt(int end, boolean gridlocked) {
        Trial trial = Trial.ofModel("{end: " + end + "}", """
                in: {type: source, entity: C, every: 1, to: feed}
                feed: {type: delay, time: 0, to: loop}
                loop: {type: station, time: 2, capacity: 1, servers: {repeat: 40, timetable: {0-10: 1, 20-30: 2}}, to: loop}
                """);

        assertThat(trial.gridlocks()).hasSize(gridlocked ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            unit: hour | {timetable: {08:00-16:00: 1, Sat 15:00-20:00: 2}} | 'Sat 15:00-20:00' overlaps '08:00-16:00'
            unit: hour | {timetable: {Sun 22:00-06:00: 1, Mon: 2}}         | overlaps
            unit: hour | {timetable: {08:00-16:00: 0}}                     | never has a server on duty
            unit: hour | {timetable: {08:00-16:00: 1.5}}                   | '08:00-16:00' must be a whole number
            unit: hour | {timetable: {08:00-16:00: -1}}                    | must be at least 0
            unit: hour | {timetable: {08:00-25:00: 1}}                     | '08:00-25:00' is not a period such as 08:00-16:00
            unit: hour | {timetable: {Mo-Fr: 1}}                           | 'Mo-Fr' is not a period
            unit: hour | {timetable: {8-16: 1}}                            | give the length of the cycle as 'repeat'
            unit: hour | {timetable: {Sat, Sun: 1}}                        | join days with spaces
            unit: hour | {timetable: {}}                                   | 'timetable' must be a map of periods to numbers
            unit: hour | {08:00-16:00: 1}                                  | unknown key '08:00-16:00' in 'servers'
            unit: hour | {repeat: 24, timetable: {08:00-16:00: 1}}         | For days and times of day, leave out 'repeat'
            unit: hour | {repeat: 24, timetable: {8-30: 1}}                | no later than 'repeat', which is 24
            unit: hour | {repeat: 24, timetable: {8-8: 1}}                 | must end after it starts
            unit: hour | {repeat: 24, timetable: {8-noon: 1}}              | in the period '8-noon': the value must be a number
            unit: hour | {repeat: 0, timetable: {0-8: 1}}                  | 'repeat' must be more than 0
            unit: turn | {timetable: {08:00-16:00: 1}}                     | time.unit must be second, minute, hour, day or week
            unit: day, resolution: 1    | {timetable: {08:00-09:00: 1}}    | is shorter than the resolution of 1
            unit: day, resolution: 0.3  | {timetable: {Mon: 1}}            | needs a week to be a whole number of ticks
            """)
    void mistakesAreRefused(String time, String servers, String message) {
        assertThatThrownBy(() -> Trial.ofModel("{end: 9, " + time + "}", mill(servers)))
                .isInstanceOf(ScenarioException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "0.5, 0"})
    void aShiftThatIsRoundedGetsAWarning(String resolution, int count) {
        assertThat(Trial.warnings(
                        "{unit: hour, end: 9, resolution: " + resolution + "}", mill("{timetable: {08:30-16:00: 1}}")))
                .hasSize(count)
                .allMatch(warning -> warning.contains("the period '08:30-16:00' is rounded"));
    }

    private static String mill(String servers) {
        return """
                in: {type: source, entity: C, every: 0, count: 99, to: mill}
                mill: {type: station, time: 1, servers: %s, to: out}
                out: {type: sink}
                """.formatted(servers);
    }
}
