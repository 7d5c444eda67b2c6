package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.summary;
import static io.tandemsim.cli.Invocation.tandem;
import static io.tandemsim.cli.Studies.assertSameResults;
import static io.tandemsim.cli.Studies.reference;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Studies that go on from where they stopped, or until they are precise enough. */
class ResumeTest {
    private static final String STAY = "Store.shelf.time_in_system.mean";

    @TempDir
    Path folder;

    private Path scenario;
    private Path out;

    @BeforeEach
    void writeScenario() throws IOException {
        scenario = Studies.shop(folder);
        out = folder.resolve("out");
    }

    @Test
    void afterCtrlCTheStudyEndsAsIfUndisturbed() throws IOException {
        Party stopped = new Party("run", scenario, "--replications=30", "--event-cost=200us", "--out", out);
        while (!Files.exists(out.resolve("replications.partial.jsonl"))
                || Studies.lines(out.resolve("replications.partial.jsonl")).size() < 3) {
            LockSupport.parkNanos(1_000_000);
        }
        assertThat(stopped.interrupt().status()).isEqualTo(1);
        Map<Integer, String> before = Studies.lines(out.resolve("replications.partial.jsonl"));

        run("--replications=30", "--resume").succeeds();

        assertThat(Studies.lines(out.resolve("replications.jsonl"))).hasSize(30).containsAllEntriesOf(before);
        assertSameResults(out, reference(scenario, folder, "--replications=30"));
        assertThat(Invocation.filesIn(out)).noneMatch(name -> name.contains("partial") || name.contains("stopped"));
    }

    @Test
    void afterAKillTheGapsAreFilledAndTheTraceIsMadeAgain() throws IOException {
        run("--replications=6").succeeds();
        Studies.killAfter(out, number -> number != 3 && number != 6);

        run("--replications=6", "--resume", "--trace").succeeds();

        Path expected = reference(scenario, folder, "--replications=6", "--trace");
        assertSameResults(out, expected);
        assertThat(out.resolve("trace.csv")).hasSameTextualContentAs(expected.resolve("trace.csv"));
    }

    @Test
    void aWholeStudyCanBeExtendedOrCutAndLosesNothing() throws IOException {
        run("--replications=4", "--resume").succeeds();
        run("--replications=7", "--resume").succeeds();
        assertSameResults(out, reference(scenario, folder, "--replications=7"));
        Map<Integer, String> all = Studies.lines(out.resolve("replications.jsonl"));

        run("--replications=2", "--resume").succeeds();

        assertThat(summary(out).get("replications").asInt()).isEqualTo(2);
        assertThat(Studies.lines(out.resolve("replications.jsonl"))).isEqualTo(all);
    }

    @Test
    void anotherStudysReplicationsAreRefusedAndKept() throws IOException {
        run("--replications=4").succeeds();
        Studies.killAfter(out, number -> number < 3);
        String before = Files.readString(out.resolve("replications.partial.jsonl"));

        Invocation refused = run("--replications=4", "--resume", "--set=federates.Store.model.inspect.time=5");

        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("is of another study", "of Store differ");
        assertThat(out.resolve("replications.partial.jsonl")).content().isEqualTo(before);
    }

    @Test
    void whatTheModelsPrintedGoesOnToo() throws IOException {
        Files.writeString(scenario, CountingPackage.scenario("printing", "copies: 2", "expect: 2"));
        run("--replications=2", "--copies=2").succeeds();

        run("--replications=3", "--resume").succeeds();

        assertThat(CountingPackage.mostAtOnce("printing")).isEqualTo(2);
        assertThat(Files.readAllLines(out.resolve("Counter.log")))
                .filteredOn(line -> line.startsWith("opened"))
                .containsExactlyInAnyOrder("opened 1", "opened 2", "opened 3");
    }

    /** The expected number is worked out here from the replications' own values and Student's t. */
    @ParameterizedTest
    @CsvSource({"3%, 1", "3%, 2", "2.5, 2"})
    void aStudyStopsAtTheFirstReplicationThatMakesItPreciseEnough(String width, int copies) throws IOException {
        double[] values = summary(reference(scenario, folder, "--replications=200"))
                .at("/intervals/Store/shelf/time_in_system.mean/values")
                .valueStream()
                .mapToDouble(JsonNode::asDouble)
                .toArray();
        int expected = IntStream.rangeClosed(10, 200)
                .filter(count -> isPrecise(Arrays.copyOf(values, count), width))
                .findFirst()
                .orElseThrow();

        Invocation precise =
                run("--precision", STAY + "=" + width, "--copies", copies).succeeds();

        assertThat(expected).isGreaterThan(10);
        assertThat(precise.out()).contains("after " + expected + " replications, which is within " + width);
        Path reference = reference(scenario, folder, "--replications", expected);
        assertSameResults(out, reference);
        tandem("merge", out, "--out", folder.resolve("merged")).succeeds();
        assertSameResults(folder.resolve("merged"), reference);
    }

    @Test
    void aPrecisionThatIsOutOfReachIsSaidToBe() throws IOException {
        assertThat(run("--precision", STAY + "=0.001%", "--replications=12")
                        .succeeds()
                        .err())
                .contains("after 12 replications, which is not yet known to be within 0.001%");
        assertThat(summary(out).get("replications").asInt()).isEqualTo(12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --precision=Store.shelf.cont=1%                  | Did you mean 'Store.shelf.count'?
            --precision=Store.shelf.count                    | write FIGURE=WIDTH
            --precision=Store.shelf.count=0                  | more than 0
            --precision=Store.shelf.count=1 --replications=5 | at least 10 replications
            --copies=0                                       | at least 1
            --from=0                                         | at least 1
            """)
    void aMistakeIsExplained(String options, String error) {
        Invocation refused = run(List.of(options.split(" ")));

        assertThat(refused.status()).isNotZero();
        assertThat(refused.err()).contains(error);
    }

    private static boolean isPrecise(double[] values, String width) {
        double mean = DoubleStream.of(values).average().orElseThrow();
        double variance = DoubleStream.of(values)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / (values.length - 1);
        double half = TDistribution.of(values.length - 1).inverseCumulativeProbability(0.975)
                * Math.sqrt(variance / values.length);
        return half <= Double.parseDouble(width.replace("%", "")) * (width.endsWith("%") ? mean / 100 : 1);
    }

    private Invocation run(Object... options) {
        return tandem("run", scenario, "--out", out, List.of(options));
    }
}
