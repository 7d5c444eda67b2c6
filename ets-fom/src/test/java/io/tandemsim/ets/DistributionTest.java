package io.tandemsim.ets;

import static io.tandemsim.ets.Samples.MICRO;
import static io.tandemsim.ets.Samples.yaml;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DistributionTest {
    private static final int DRAWS = 200_000;

    /** Means and standard deviations are the textbook ones. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{exponential: {mean: 5}} | 5 | 5 | 0",
                // Having no memory, an exponential cut at 2 is the same one moved along by 2.
                "{exponential: {mean: 5, min: 2}} | 7 | 5 | 2",
                "{normal: {mean: 100, sd: 10}} | 100 | 10 | 0",
                // Half-normal: mean sqrt(2 / pi), sd sqrt(1 - 2 / pi). Clamping instead of drawing again gives half
                // that.
                "{normal: {mean: 0, sd: 1}} | 0.797885 | 0.602810 | 0",
                "{normal: {mean: 10, sd: 1, max: 10, min: 1}} | 9.202115 | 0.602810 | 1",
                "{uniform: {min: 1, max: 3}} | 2 | 0.577350 | 1",
                "{triangular: {min: 1, mode: 2, max: 5}} | 2.666667 | 0.849837 | 1",
                "{lognormal: {mean: 4, sd: 2}} | 4 | 2 | 0",
                "{lognormal: {mu: 0, sigma: 0.5}} | 1.133148 | 0.603901 | 0",
                "{gamma: {shape: 4, scale: 3}} | 12 | 6 | 0",
                "{gamma: {shape: 0.25, mean: 1}} | 1 | 2 | 0",
                "{gamma: {mean: 6, sd: 2}} | 6 | 2 | 0",
                "{erlang: {k: 4, mean: 10}} | 10 | 5 | 0",
                "{weibull: {shape: 2, scale: 10}} | 8.862269 | 4.632514 | 0",
                "{empirical: [1, 2, 6]} | 3 | 2.160247 | 1",
                "{empirical: {values: [0, 2, 6], weights: [0, 3, 1]}} | 3 | 1.732051 | 2",
                "{empirical: {values: [1, 2, 4, 9], min: 2, max: 4}} | 3 | 1 | 2"
            })
    void drawsHaveTheMomentsOfTheory(String written, double mean, double sd, double least) {
        Distribution distribution = Distribution.read(yaml(written), MICRO);
        long[] ticks = draws(distribution, new RandomStreams(1, 1), DRAWS, "x");
        double[] draws = LongStream.of(ticks).mapToDouble(tick -> tick / 1e6).toArray();
        double sampleMean = Arrays.stream(draws).average().orElseThrow();
        double sampleVariance = Arrays.stream(draws)
                .map(draw -> (draw - sampleMean) * (draw - sampleMean))
                .average()
                .orElseThrow();

        assertThat(sampleMean).isCloseTo(mean, within(4 * sd / Math.sqrt(DRAWS)));
        assertThat(Math.sqrt(sampleVariance)).isCloseTo(sd, withinPercentage(2.5));
        assertThat(distribution.least()).isEqualTo(Math.round(least * 1e6));
        assertThat(LongStream.of(ticks).min().orElseThrow()).isGreaterThanOrEqualTo(distribution.least());
    }

    @Test
    void aStreamDependsOnTheSeedTheReplicationAndItsNameAlone() {
        Distribution uniform = Distribution.read(yaml("{uniform: {min: 0, max: 1000}}"), MICRO);
        long[] stream = draws(uniform, new RandomStreams(1, 1), 3, "ab", "c");

        assertThat(draws(uniform, new RandomStreams(1, 1), 3, "ab", "c")).isEqualTo(stream);
        assertThat(draws(uniform, new RandomStreams(2, 1), 3, "ab", "c")).doesNotContain(stream);
        assertThat(draws(uniform, new RandomStreams(1, 2), 3, "ab", "c")).doesNotContain(stream);
        assertThat(draws(uniform, new RandomStreams(1, 1), 3, "a", "bc")).doesNotContain(stream);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0 | true",
                "{empirical: [0, 0]} | true",
                "{uniform: {min: 0, max: 0}} | true",
                "{exponential: {mean: 1e-12}} | true",
                "{exponential: {mean: 0.001}} | false",
                "{empirical: [0, 1]} | false"
            })
    void aDurationThatAlwaysRoundsToZeroTakesNoTime(String written, boolean expected) {
        assertThat(Distribution.read(yaml(written), MICRO).takesNoTime()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{exponental: {mean: 5}} | Did you mean 'exponential'?",
                "{exponential: {rate: 5}} | unknown key 'rate'",
                "{exponential: {mean: -5}} | 'mean' must be more than 0",
                "{normal: {mean: -5, sd: 9}} | 'mean' must be 0 or more",
                "{normal: {mean: 5}} | needs 'sd'",
                "{normal: {mean: 5, sd: 1, min: 50}} | almost no draw",
                "{uniform: {min: 3, max: 1}} | 'max' must be at least 'min'",
                "{uniform: {min: -1, max: 1}} | never negative",
                "{triangular: {min: 1, mode: 7, max: 5}} | between 'min' and 'max'",
                "{lognormal: {mean: 1, sd: 1, sigma: 1}} | cannot have both",
                "{gamma: {mean: 1, sd: 1, scale: 1}} | cannot have both",
                "{erlang: {k: 1.5, mean: 2}} | a whole number",
                "{empirical: []} | no value that can be drawn",
                "{empirical: {values: [1, 2], weights: [1]}} | 2 values but 1 weights",
                "[1, 2] | a number or a distribution"
            })
    void badDistributionsAreRefused(String written, String cause) {
        assertThatThrownBy(() -> Distribution.read(yaml(written), MICRO))
                .isInstanceOf(ScenarioException.class)
                .hasMessageContaining(cause);
    }

    private static long[] draws(Distribution distribution, RandomStreams streams, int count, String... name) {
        return LongStream.generate(distribution.sampler(streams, List.of(name)))
                .limit(count)
                .toArray();
    }
}
