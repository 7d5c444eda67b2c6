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
    @Test
    void threeStepsOfATenthEndAtThreeTenths() {
        assertThat(MICRO.format(3 * MICRO.ticks(yaml("0.1")))).isEqualTo("0.3");
    }

    @ParameterizedTest
    @CsvSource({"0,0", "1e2,100", "100.500,100.5", ".000001,0.000001", "1_000,1000", "010,10", "1e12,1000000000000"})
    void timesAreWrittenAsPlainDecimals(String written, String formatted) {
        assertThat(MICRO.format(MICRO.ticks(yaml(written)))).isEqualTo(formatted);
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
