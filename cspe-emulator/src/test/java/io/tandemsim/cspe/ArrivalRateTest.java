package io.tandemsim.cspe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tandemsim.ets.ScenarioException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sources whose rate follows a timetable. Each tolerance is four standard errors. */
class ArrivalRateTest {
    private static final int CYCLES = 2000;

    /**
     * The count in a period is Poisson, so its mean and its variance are both the rate times the length. Drawing each
     * gap at the present rate would miss most of the peak that follows the quiet period.
     */
    @ParameterizedTest
    @CsvSource({"0.000001", "1"})
    void eachPeriodHasPoissonCountsAtAnyResolution(String resolution) {
        Trial trial = source(
                "end: %d, resolution: %s".formatted(10 * CYCLES, resolution),
                "rate: {per: 1, repeat: 10, timetable: {0-4: 0.05, 4-5: 6, 7-9: 1.5, 9-10: 0}}");
        int[][] counts = new int[10][CYCLES + 1];
        for (String time : trial.exits("out")) {
            int unit = (int) Double.parseDouble(time);
            counts[unit % 10][unit / 10]++;
        }

        double[] expected = {0.05, 0.05, 0.05, 0.05, 6, 0, 0, 1.5, 1.5, 0};
        for (int unit = 0; unit < 10; unit++) {
            double rate = expected[unit];
            double mean = IntStream.of(counts[unit]).limit(CYCLES).average().orElseThrow();
            double variance = IntStream.of(counts[unit])
                    .limit(CYCLES)
                    .mapToDouble(n -> (n - rate) * (n - rate))
                    .average()
                    .orElseThrow();
            assertThat(mean).isCloseTo(rate, within(4 * Math.sqrt(rate / CYCLES)));
            assertThat(variance).isCloseTo(rate, within(4 * Math.sqrt((rate + 2 * rate * rate) / CYCLES)));
        }
    }

    /** In 100 weeks. The last rate is so low that most gaps span several cycles. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {per: hour, timetable: {Mon-Fri 08:00-12:00: 3, Sat 09:00-10:30: 2}} | 6300
            {per: 15 min, timetable: {Sun 23:00-01:00: 5}}                       | 4000
            {per: day, timetable: {Mon-Sun: 2}}                                  | 1400
            {per: minute, repeat: 1 h, timetable: {10 min-20 min: 0.02}}         | 3360
            {per: hour, timetable: {08:00-12:00: 0}}                             | 0
            """)
    void theCountIsTheRateTimesTheTimeOpen(String rate, double expected) {
        assertThat(source("unit: minute, end: 100 weeks", "rate: " + rate).figure("in", "count"))
                .isCloseTo(expected, within(4 * Math.sqrt(expected)));
    }

    @Test
    void aCountEndsTheArrivals() {
        assertThat(source("end: 99", "count: 3, rate: {per: 1, repeat: 2, timetable: {0-1: 5}}")
                        .exits("out"))
                .hasSize(3);
    }

    @Test
    void aPauseSkipsArrivalsAndMovesNoOthers() {
        String scenario = """
                time: {end: 30}
                signals: [busy]
                federates:
                  F:
                    model:
                      in: {type: source, entity: C, rate: {per: 1, repeat: 10, timetable: {0-8: 2}}%s, to: out}
                      out: {type: sink}
                      two: {type: source, entity: C, first: 4, every: 0, count: 2, to: desk}
                      desk: {type: station, time: 5, raises: {signal: busy, queue: 1}, to: done}
                      done: {type: sink}
                """;
        List<String> all = Trial.of(scenario.formatted("")).exits("out");

        // The signal is raised from 4 to 9.
        assertThat(Trial.of(scenario.formatted(", pause: busy")).exits("out"))
                .hasSizeLessThan(all.size())
                .isEqualTo(all.stream()
                        .filter(time -> Math.abs(Double.parseDouble(time) - 6.5) > 2.5)
                        .toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            rate: 5                                            | for a steady rate, use 'every'
            rate: {timetable: {Mon: 1}}                        | 'rate' needs 'per'
            rate: {per: month, timetable: {Mon: 1}}            | 'per' must be a unit such as hour, or a duration above 0
            rate: {per: 0, timetable: {Mon: 1}}                | 'per' must be a unit such as hour, or a duration above 0
            rate: {per: hour, timetable: {Mon: -1}}            | 'Mon' must be 0 or more
            rate: {per: hour, timetable: {Mon: 1e300}}         | 'Mon' must be at most 1000 in each tick
            rate: {per: hour, timetable: {Mon: 1}}, every: 2   | cannot have both 'rate' and 'every'
            rate: {per: hour, timetable: {Mon: 1}}, first: 2   | cannot have both 'rate' and 'first'
            """)
    void mistakesAreRefused(String keys, String message) {
        assertThatThrownBy(() -> source("unit: hour, end: 9", keys))
                .isInstanceOf(ScenarioException.class)
                .hasMessageContaining(message);
    }

    private static Trial source(String time, String keys) {
        return Trial.ofModel(
                "{" + time + "}", "in: {type: source, entity: C, " + keys + ", to: out}\nout: {type: sink}");
    }
}
