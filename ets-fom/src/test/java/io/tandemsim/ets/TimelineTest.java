package io.tandemsim.ets;

import static io.tandemsim.ets.Samples.MICRO;
import static io.tandemsim.ets.Samples.yaml;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimelineTest {
    private static final Timeline MINUTES = Timeline.read(yaml("{unit: minute, end: 1 day}"));

    @Test
    void threeStepsOfATenthEndAtThreeTenths() {
        assertThat(MICRO.format(3 * MICRO.ticks(yaml("0.1")))).isEqualTo("0.3");
    }

    @ParameterizedTest
    @CsvSource({"0,0", "1e2,100", "100.500,100.5", ".000001,0.000001", "1_000,1000", "010,10", "1e12,1000000000000"})
    void timesAreWrittenAsPlainDecimals(String written, String formatted) {
        assertThat(MICRO.format(MICRO.ticks(yaml(written)))).isEqualTo(formatted);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        5 min | 5
        5min | 5
        5 Mins. | 5
        1.5 h | 90
        90 s | 1.5
        20 s | 0.333333
        1500ms | 0.025
        2 days | 2880
        1 week | 10080
        1h 30m | 90
        1h30 | 90
        1 hour and 30 minutes | 90
        5M 30S | 5.5
        00:05:00 | 5
        36:00:30.6 | 2160.51
        0 days 00:05:00 | 5
        1 day, 2:03:00 | 1563
        1.02:03:00 | 1563
        +01 02:03:00.000000 | 1563
        PT5M | 5
        P1DT1H30S | 1500.5
        2 Std. | 120
        1時間30分 | 90
        """)
    void aDurationMayHaveAUnitOfItsOwn(String written, String minutes) {
        List<String> warnings = new ArrayList<>();

        assertThat(MINUTES.format(MINUTES.ticks(yaml(written, warnings)))).isEqualTo(minutes);
        assertThat(warnings).isEmpty();
    }

    @Test
    void soMayTheTimeParametersOfADistribution() {
        assertThat(Distribution.read(yaml("{normal: {mean: 1.5 h, sd: 30 s, min: 0:45:00}}"), MINUTES)
                        .describe(MINUTES))
                .isEqualTo("{normal: {mean: 90, sd: 0.5, min: 45}}");
        assertThatThrownBy(() -> Distribution.read(yaml("{weibull: {shape: 2 h, scale: 1 h}}"), MINUTES))
                .hasMessageContaining("'shape' must be a number");
    }

    @Test
    void aDurationThatLosesMuchToRoundingGetsAWarning() {
        List<String> warnings = new ArrayList<>();

        assertThat(Timeline.read(yaml("{unit: minute, resolution: 1, end: 100 s}", warnings))
                        .end())
                .isEqualTo(2);
        assertThat(warnings).containsExactly("s.yaml:1: 100 s is rounded to 2 at a resolution of 1");
    }

    @Test
    void theResolutionNeedNotBeAPowerOfTen() {
        Timeline time = Timeline.read(yaml("{end: 10, warmup: 0.75, resolution: 0.25}"));

        assertThat(time.end()).isEqualTo(40);
        assertThat(time.warmup()).isEqualTo(3);
        assertThat(time.units(1.5)).isEqualTo(0.375);
    }

    @Test
    void aTimeBetweenTicksIsRoundedWithAWarning() {
        List<String> warnings = new ArrayList<>();

        assertThat(MICRO.ticks(yaml("0.6666666666", warnings))).isEqualTo(666_667);
        assertThat(warnings)
                .containsExactly("s.yaml:1: 0.6666666666 is rounded to 0.666667 at a resolution of 0.000001");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{end: 1e13} | too large for a resolution of 0.000001",
                "{end: 1e-9} | at least the resolution",
                "{end: -1} | never negative",
                "{end: 0} | more than 0",
                "{end: 5 min} | to read '5 min', time.unit must be second, minute, hour, day or week",
                "{unit: day, end: -5 h} | never negative",
                "{unit: day, end: 2 months} | or a duration such as",
                "{unit: day, end: 2M} | or a duration such as",
                "{unit: day, end: P2M} | or a duration such as",
                "{unit: day, end: 5 min 1 h} | or a duration such as",
                "{unit: hour, end: 5:30} | Write 5:30:00 for the first, or 0:5:30 for the second",
                "{end: .inf} | must be a number",
                "{end: 5, warmup: 5} | later than the warm-up of 5",
                "{end: 5, resolution: 0} | between 1e-18 and 1e18",
                "{unit: day} | needs 'end'"
            })
    void impossibleTimesAreRefused(String time, String cause) {
        assertThatThrownBy(() -> Timeline.read(yaml(time)))
                .isInstanceOf(ScenarioException.class)
                .hasMessageContaining(cause);
    }
}
