package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.scenario;
import static io.tandemsim.cli.Invocation.summary;
import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.tandemsim.cli.internal.results.Sample;
import io.tandemsim.cli.internal.study.Replications;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Traffic;
import io.tandemsim.csp.internal.study.ReplicationRange;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Replications, {@code --set} and {@code compare}. */
class ReplicationsTest {
    private static final String QUEUE = """
        time: {end: 4400, warmup: 400}
        entities: {Job: {}}
        resources: {crew: 1}
        federates:
          In: {model: {in: {type: source, entity: Job, every: {exponential: {mean: 2}}, to: Desk}}}
          Desk: {model: {desk: {type: station, time: {exponential: {mean: 1}}, to: out}, out: {type: sink}}}
        links: [{from: In, to: Desk, entity: Job, entry: desk, travel: 1}]
        """;

    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void writeScenario() throws IOException {
        file = Files.writeString(folder.resolve("queue.yaml"), QUEUE);
    }

    @Test
    void theIntervalIsStudents() {
        // The deviation is sqrt(2.5), and tables give t = 2.776 for four degrees of freedom.
        Sample sample = new Sample(List.of(1, 2, Double.NaN, 3, 4, 5));

        assertThat(sample.mean()).isEqualTo(3);
        assertThat(sample.halfWidth()).isCloseTo(2.776 * Math.sqrt(0.5), within(0.001));
    }

    @Test
    void overManySeedsTheIntervalsCoverTheTrueMeansAsOftenAsTheySay() throws IOException {
        // M/M/1 at rho = 0.5. Of 300 intervals 285 should cover, with a deviation of 3.8; the range is three of those.
        Map<String, Double> truth = Map.of("wait.mean", 1.0, "utilisation", 0.5);
        Map<String, Integer> covered = new HashMap<>();
        for (int seed = 1; seed <= 300; seed++) {
            JsonNode desk = run("out", "--seed", seed, "--replications", 6, "--sync", "sequential")
                    .at("/intervals/Desk/desk");
            truth.forEach((figure, value) -> covered.merge(
                    figure,
                    desk.get(figure).get("low").asDouble() <= value
                                    && value <= desk.get(figure).get("high").asDouble()
                            ? 1
                            : 0,
                    Integer::sum));
        }

        assertThat(covered.values()).allSatisfy(count -> assertThat(count).isBetween(274, 296));
    }

    @Test
    void resultsDoNotDependOnHowReplicationsAreScheduled() throws IOException {
        JsonNode together = run("together", "--replications", 7, "--trace");
        JsonNode values = together.at("/intervals/Desk/desk/wait.mean/values");

        assertThat(run("sequential", "--replications", 7, "--sync", "sequential")
                        .get("intervals"))
                .isEqualTo(together.get("intervals"));
        assertThat(values).hasSize(7).doesNotHaveDuplicates();
        for (int number : List.of(1, 5)) {
            assertThat(run("alone" + number, "--replication", number, "--trace")
                            .at("/federates/Desk/blocks/desk/wait/mean"))
                    .isEqualTo(values.get(number - 1));
        }
        assertThat(folder.resolve("together/trace.csv")).hasSameBinaryContentAs(folder.resolve("alone1/trace.csv"));
        assertThat(together.at("/federates/Desk/blocks/desk/wait/mean").asDouble())
                .isCloseTo(values.valueStream().mapToDouble(JsonNode::asDouble).sum() / 7, within(1e-12));
        assertThat(folder.resolve("together/figures.csv"))
                .hasSameBinaryContentAs(folder.resolve("sequential/figures.csv"));
        assertThat(folder.resolve("together/charts.csv"))
                .hasSameBinaryContentAs(folder.resolve("sequential/charts.csv"));
    }

    @Test
    void aFailureKeepsTheReplicationsBeforeIt() throws Exception {
        Outcome good = new Outcome(
                Optional.empty(), Duration.ZERO, Map.of(), Map.of(), Traffic.NONE, Map.of(), Optional.empty());

        Replications.Result result = Replications.run(
                new Replications.Plan(new ReplicationRange(1, 9), 2),
                number -> {
                    if (number >= 4) {
                        throw new FederationException("it broke");
                    }
                    return good;
                },
                soFar -> {});
        assertThat(result.study().size()).isEqualTo(3);
        assertThat(result.failure().orElseThrow()).hasMessage("in replication 4, it broke");
    }

    @Test
    void pairingShowsASmallDifferenceExactly() throws IOException {
        // With the same random numbers, more travel shifts everything. Only the few jobs at each end of the run differ.
        run("a", "--replications", 10);
        run("b", "--replications", 12, "--set", "links[0].travel=1.05");

        Invocation compared = tandem("compare", folder.resolve("a"), folder.resolve("b/summary.json"), "--out", folder)
                .succeeds();

        assertThat(compared.out())
                .contains("B: queue, seed 1, 12 replications, links[0].travel=1.05")
                .containsPattern("time_in_system.mean .* 0\\.05 \u00b1 .*\\*");
        assertThat(compared.err()).contains("only the first 10 replications");
        assertThat(Files.readAllLines(folder.resolve("comparison.csv")))
                .filteredOn(row -> row.startsWith("Desk,out,time_in_system.mean"))
                .singleElement()
                .satisfies(row -> assertThat(Stream.of(row.split(",")).skip(5).map(Double::valueOf))
                        .hasSize(3)
                        .allSatisfy(value -> assertThat(value).isCloseTo(0.05, within(0.002))));
    }

    @Test
    void compareSaysWhatItCannotDo() throws IOException {
        run("a");

        assertThat(tandem("compare", folder.resolve("a"), folder.resolve("a"))
                        .succeeds()
                        .err())
                .contains("need --replications 2 or more");
        assertThat(tandem("compare", folder.resolve("a"), file))
                .extracting(Invocation::status, Invocation::err)
                .containsExactly(
                        2, "error: " + file + ": this is not the summary.json of a run" + System.lineSeparator());
    }

    @Test
    void setReachesIntoModelFilesAndTakesYaml() throws IOException {
        file = scenario("partners/scenario");

        // The frame line's weld takes 35 of each 40 minutes.
        assertThat(run(
                                "out",
                                "--set",
                                "federates.FPL.model.weld.time={uniform: {min: 10, max: 10}}",
                                "--set",
                                "TIME.warmup=4000")
                        .at("/federates/FPL/blocks/weld/utilisation")
                        .asDouble())
                .isEqualTo(0.25);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        federates.Dsk.model.desk.servers=2 | --set federates.Dsk.model.desk.servers: unknown key 'Dsk'. Did you mean 'Desk'?
        federates.Desk.model.desk.server=2 | Did you mean 'servers'?
        resources.crow=2 | unknown key 'crow'. Did you mean 'crew'?
        links.1.travel=2 | this is a list of 1, counted from 0, so it has no '1'
        links.0.travel.mean=2 | --set links.0.travel.mean: unknown key 'mean' in a duration
        time.end=soon | the value must be a number, or a duration such as 90 s, 5 min, 1.5 h, 2 days or 00:05:00, but is 'soon'
        time.end | write PATH=VALUE
        replications=0 | must be at least 1
        """)
    void aSettingThatFitsNothingIsRefused(String setting, String message) {
        Invocation run = tandem("run", file, "--set", setting, "--out", folder.resolve("out"));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    private JsonNode run(String out, Object... options) throws IOException {
        tandem("run", file, "--out", folder.resolve(out), List.of(options)).succeeds();
        return summary(folder.resolve(out));
    }
}
