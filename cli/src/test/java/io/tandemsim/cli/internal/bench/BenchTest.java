package io.tandemsim.cli.internal.bench;

import static io.tandemsim.cli.Invocation.summary;
import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.tandemsim.cli.Invocation;
import io.tandemsim.cli.ReferenceScenariosTest;
import io.tandemsim.cli.internal.files.ScratchFolder;
import io.tandemsim.cli.internal.results.SavedResult;
import io.tandemsim.csp.FederationException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What the benchmarks run, and how they count. No test looks at a real time. */
class BenchTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void theGeneratedTopologiesAreTheReferenceOnes(Topology topology) throws IOException {
        tandem("run", Files.writeString(folder.resolve("s.yaml"), topology.yaml(5, 1000)), "--trace", "--out", folder)
                .succeeds();

        assertThat(ReferenceScenariosTest.exits(folder))
                .isEqualTo(ReferenceScenariosTest.reference(topology.toString()));
    }

    @Test
    void theCmbOf2005SendsANullMessageOnEveryLinkAfterEveryEventTime() throws IOException {
        Path file = Files.writeString(folder.resolve("s.yaml"), Topology.PIPELINE.yaml(5, 1000));
        tandem("run", file, "--sync", "cmb2005", "--out", folder).succeeds();
        long eager = summary(folder).at("/traffic/null_messages").asLong();
        tandem("run", file, "--sync", "cmb", "--out", folder).succeeds();

        // Five federates have a link, and each has at least two steps with work for each of its thousand entities.
        assertThat(eager).isGreaterThanOrEqualTo(10_000);
        assertThat(summary(folder).at("/traffic/null_messages").asLong()).isLessThanOrEqualTo(5 * 2200);
    }

    @Test
    void runsWarmUpOnceAndThenTakeTurnsToGoFirst() throws Exception {
        StringBuilder turns = new StringBuilder();
        Map<String, Bench.TimedRun> timedRuns = new TreeMap<>();
        List.of("a", "b")
                .forEach(name -> timedRuns.put(name, () -> turns.append(name).length()));
        BenchRow.Point point = BenchRow.Point.of("s", "p", 1);

        try (ScratchFolder scratch = ScratchFolder.in(folder);
                Bench bench = new Bench(line -> {}, scratch, 3, true)) {
            Map<String, List<Double>> seconds = bench.timeEach(point, timedRuns);
            bench.ratio(point, "a / b", seconds.get("a"), seconds.get("b"), BenchTarget.DETAIL);

            assertThat(turns).hasToString("ab" + "ab" + "ba" + "ab");
            assertThat(bench.rows())
                    .extracting(BenchRow::median, BenchRow::min, BenchRow::max)
                    .containsExactly(tuple(6.0, 3.0, 7.0), tuple(5.0, 4.0, 8.0), tuple(7 / 8.0, 3 / 4.0, 6 / 5.0));
        }
    }

    @Test
    void failedProcessesAreReplacedAndWarmedUpButAWrongResultIsNotTriedAgain() throws Exception {
        FederationException lost =
                new FederationException("lost", new JvmPool.WorkerException(new IOException("it died")));
        FederationException wrong = new FederationException("wrong");
        List<String> log = new ArrayList<>();
        AtomicInteger runs = new AtomicInteger();

        try (ScratchFolder scratch = ScratchFolder.in(folder);
                Bench bench = new Bench(log::add, scratch, 1, true)) {
            Function<List<FederationException>, Bench.TimedRun> failing = faults -> bench.retrying(() -> {
                if (runs.incrementAndGet() <= faults.size()) {
                    throw faults.get(runs.get() - 1);
                }
                return runs.get();
            });

            // The first run fails, the second warms up, and the third counts.
            assertThat(failing.apply(List.of(lost)).run()).isEqualTo(3);
            assertThat(log).containsExactly("lost\nTrying again with new processes.");
            runs.set(0);
            assertThatThrownBy(failing.apply(List.of(wrong))::run).isSameAs(wrong);
            runs.set(0);
            assertThatThrownBy(failing.apply(Collections.nCopies(9, lost))::run).isSameAs(lost);
            assertThat(runs).hasValue(4);
        }
    }

    @Test
    void aWorkersFailureReachesTheBenchmarkWithItsCause() throws Exception {
        try (ScratchFolder scratch = ScratchFolder.in(folder);
                JvmPool pool = new JvmPool(List.of(), List.of(), scratch)) {
            pool.run(List.of(List.of("schema")));

            assertThatThrownBy(() -> pool.run(List.of(List.of("check", "missing.yaml"))))
                    .hasCauseInstanceOf(JvmPool.WorkerException.class)
                    .hasMessageContainingAll("tandem check missing.yaml", "error: missing.yaml");
        }
    }

    @Test
    void aRunWithAnotherResultIsNotTimed() throws Exception {
        Path file = Files.writeString(folder.resolve("s.yaml"), Topology.PIPELINE.yaml(1, 10));
        tandem("run", file, "--out", folder.resolve("right")).succeeds();
        tandem("run", file, "--set", "links.2.travel=1", "--out", folder.resolve("wrong"))
                .succeeds();

        try (ScratchFolder scratch = ScratchFolder.in(folder);
                Bench bench = new Bench(line -> {}, scratch, 1, true)) {
            CheckedRuns runs = new CheckedRuns(bench, Files.readString(file), Duration.ZERO);
            runs.check(List.of(SavedResult.read(folder.resolve("right"))), "it");

            assertThatThrownBy(() -> runs.check(List.of(SavedResult.read(folder.resolve("wrong"))), "it"))
                    .hasMessageEndingWith("it did not give the sequential result");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "cspe --lookahead 11, --lookahead must be from 1 to 10",
        "cspe --topology ring, ring",
        "dtss --work 10ms, less than a frame",
        "engine --repeats 0, at least 1",
        "bicycle --cost 1, unit"
    })
    void badParametersAreRefusedBeforeAnythingRuns(String arguments, String message) {
        Invocation run = tandem("bench", List.of(arguments.split(" ")), "--out", folder.resolve("out"));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
        assertThat(folder.resolve("out")).doesNotExist();
    }
}
