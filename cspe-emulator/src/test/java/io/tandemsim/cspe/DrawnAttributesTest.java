package io.tandemsim.cspe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tandemsim.csp.FederationException;
import io.tandemsim.ets.ScenarioException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Attributes that are drawn at random. Each tolerance is at least four standard errors. */
class DrawnAttributesTest {
    private static final int DRAWS = 10_000;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            n      | {chance: {-1: 0.25, 7: 0.75}}                       | -1            | 0.25
            n      | {uniform: {min: 1, max: 4}}                         | 1             | 0.25
            n      | {uniform: {min: 1, max: 4}}                         | 4             | 0.25
            n      | {empirical: {values: [2, 5], weights: [1, 4]}}      | 2             | 0.2
            # The nearest whole number is 10 within 0.5 standard deviations of the mean.
            big    | {normal: {mean: 10, sd: 1}}                         | 10            | 0.3829
            x      | {empirical: [0.1, 90 s]}                            | 1.5           | 0.5
            urgent | {chance: {true: 0.1, false: 0.9}}                   | true          | 0.1
            due    | {chance: {null: 0.3, 5: 0.7}}                       | Optional[5.0] | 0.7
            due    | {empirical: [1, 2]}                                 | Optional[1.0] | 0.5
            route  | {chance: [{p: 0.4, value: [a, b]}, {p: 0.6, value: []}]} | [a, b]   | 0.4
            """)
    void aValueComesWithItsProbability(String attribute, String distribution, String value, double chance) {
        List<String> drawn = drawn(attribute + ": " + distribution, attribute).stream()
                .map(String::valueOf)
                .toList();

        assertThat(Collections.frequency(drawn, value) / (double) DRAWS).isCloseTo(chance, within(0.02));
    }

    @Test
    void aDoubleHasItsDistributionWhateverTheResolutionOfTime() {
        List<Double> drawn = drawn("x: {exponential: {mean: 0.2}}", "x").stream()
                .map(Double.class::cast)
                .toList();

        assertThat(drawn.stream().mapToDouble(x -> x).average().orElseThrow()).isCloseTo(0.2, within(0.008));
        assertThat(drawn.stream().filter(x -> x > 0.2).count() / (double) DRAWS).isCloseTo(Math.exp(-1), within(0.02));
    }

    @Test
    void drawingAnAttributeChangesNoOtherNumbers() {
        String model = """
                in: {type: source, entity: D, every: {exponential: {mean: 1}}, attributes: {%s x: {uniform: {min: 0, max: 1}}}, to: work}
                work: {type: station, time: {exponential: {mean: 0.5}}, to: {chance: {out: 0.5, work: 0.5}}}
                out: {type: sink}
                """;
        Trial without = Trial.ofModel("{end: 100}", model.formatted(""));
        Trial with = Trial.ofModel("{end: 100}", model.formatted("due: {uniform: {min: 0, max: 1}},"));

        assertThat(with.exits("out")).hasSizeGreaterThan(50).isEqualTo(without.exits("out"));
        assertThat(with.values("out", "x")).isEqualTo(without.values("out", "x"));
        assertThat(with.values("out", "due"))
                .doesNotContain(Optional.of(with.values("out", "x").get(0)));
    }

    @Test
    void anAssemblyAndEachSetRouteDrawFromStreamsOfTheirOwn() {
        Trial trial = Trial.ofModel("{end: 99}", """
                in: {type: source, entity: C, every: 1, to: make}
                make:
                  type: assemble
                  needs: {C: 1}
                  makes: D
                  attributes: {x: &x {uniform: {min: 1, max: 2}}}
                  time: 0
                  to: {copy: [a, {to: b, set: {x: *x}}, {to: c, set: {x: *x}}]}
                a: {type: sink}
                b: {type: sink}
                c: {type: sink}
                """);

        assertThat(List.of("a", "b", "c").stream().flatMap(sink -> trial.values(sink, "x").stream()))
                .hasSize(300)
                .doesNotHaveDuplicates()
                .allSatisfy(x -> assertThat((Double) x).isBetween(1.0, 2.0));
    }

    @Test
    void anOrderBookDrawsOnlyWhatItsRowsLeaveOut(@TempDir Path folder) throws IOException {
        Trial trial = Trial.ofModel("{end: 9}", """
                in:
                  type: source
                  entity: D
                  replay: {file: '%s', time: at}
                  attributes: {n: {chance: {7: 1}}, x: {empirical: [0.5]}, due: {empirical: [4]}, route: {chance: [{p: 1, value: [a]}]}}
                  to: out
                out: {type: sink}
                """.formatted(
                        Files.writeString(folder.resolve("o.csv"), "at,n,due,route\n1,0,,[b]\n2,,3,\n")));

        assertThat(trial.values("out", "n")).containsExactly(0, 7);
        assertThat(trial.values("out", "x")).containsExactly(0.5, 0.5);
        assertThat(trial.values("out", "due")).containsExactly(Optional.of(4.0), Optional.of(3.0));
        assertThat(trial.values("out", "route")).containsExactly(List.of("b"), List.of("a"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            n: {chance: {1: 0.5, 2: 0.4}}         | the chances add up to 0.9
            urgent: {chance: 0.3}                 | such as {true: 0.3, false: 0.7}
            n: {normal: {mean: 3e9, sd: 1}}       | 'mean' must be at most 2147483647
            n: {chance: {1.5: 1}}                 | must be of type int
            n: {chanse: {1: 1}}                   | unknown key 'chanse' in the value of 'n'. Did you mean 'chance'?
            n: {uniform: {min: 1, max: 2.5}}      | 'max' must be a whole number
            n: {uniform: {min: 3, max: 2}}        | 'max' must be at least 3
            x: {normal: {mean: -18, sd: 2}}       | a distribution draws no negative value
            x: {exponential: {mean: 1e-9}}        | almost every draw would be 0, since x is drawn in steps of 0.000001
            urgent: {uniform: {min: 0, max: 1}}   | 'uniform' draws a number, but urgent is declared 'bool'
            route: {empirical: [a, b]}            | Draw it by chance
            """)
    void mistakesAreRefused(String attributes, String message) {
        assertThatThrownBy(() -> drawn(attributes, "n"))
                .isInstanceOf(ScenarioException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"n, 2e9, 2147483647", "x, 9e11, 999999999999.999999"})
    void aDrawThatIsTooLargeStopsTheRun(String attribute, String mean, String most) {
        assertThatThrownBy(() -> drawn(attribute + ": {exponential: {mean: " + mean + "}}", attribute))
                .isInstanceOf(FederationException.class)
                .hasMessageContaining("drew a value of " + attribute + " above " + most);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {mean: 1, sd: 1}         | 1
            {mean: 1, sd: 1, min: 0} | 0
            {mean: 3, sd: 1}         | 0
            """)
    void aNormalThatLosesItsNegativeDrawsGetsAWarning(String parameters, int count) {
        assertThat(Trial.warnings("{end: 1}", source("x: {normal: " + parameters + "}")))
                .hasSize(count)
                .allMatch(warning -> warning.contains("a negative draw of x is drawn again"));
    }

    private static List<Object> drawn(String attributes, String attribute) {
        return Trial.ofModel("{end: 1, unit: minute, resolution: 1}", source(attributes))
                .values("out", attribute);
    }

    private static String source(String attributes) {
        return "in: {type: source, entity: D, every: 0, count: %d, attributes: {%s}, to: out}\nout: {type: sink}"
                .formatted(DRAWS, attributes);
    }
}
