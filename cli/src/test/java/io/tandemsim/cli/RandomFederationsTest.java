package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.summary;
import static io.tandemsim.cli.Invocation.tandem;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RandomFederationsTest {
    @Property(tries = 400, seed = "2006", shrinking = ShrinkingMode.OFF)
    void distributedRunsGiveTheSequentialTraceAndFigures(@ForAll long seed) throws IOException {
        String yaml = new RandomScenario(seed).yaml();
        try (Scratch scratch = Scratch.in(Path.of("target"))) {
            Path file = Files.writeString(scratch.file("s.yaml"), yaml);
            Path out = file.getParent();
            tandem("run", file, "--sync", "sequential", "--trace", "--out", out).succeeds();
            List<String> trace = Files.readAllLines(out.resolve("trace.csv"));
            JsonNode figures = summary(out).get("federates");
            assertNoEntityIsDoubledOrMadeUp(trace);

            boolean refused = false;
            for (String how : List.of("ner", "ner --lookahead 0", "cmb", "tar")) {
                Invocation run = tandem("run", file, "--trace", "--out", out, "--sync", List.of(how.split(" ")));
                refused = !how.startsWith("ner") && run.err().contains("has zero lookahead");
                if (!refused) {
                    run.succeeds();
                    assertThat(Files.readAllLines(out.resolve("trace.csv")))
                            .as(how + "\n" + yaml)
                            .isEqualTo(trace);
                    assertThat(summary(out).get("federates"))
                            .as(how + "\n" + yaml)
                            .isEqualTo(figures);
                }
            }
            requireCoverage("a cycle of zero lookahead", refused, 10);
            requireCoverage("a run under TAR and CMB", !refused, 40);
            requireCoverage("over 50 transfers", count(trace, "receive") > 50, 40);
            requireCoverage("a blocked server", count(trace, "block") > 0, 3);
        }
    }

    @ParameterizedTest
    @MethodSource("sample")
    void soDoFederatesThatJoinOverTcp(long seed, @TempDir Path folder) throws IOException {
        RandomScenario scenario = new RandomScenario(seed);
        Path file = Files.writeString(folder.resolve("s.yaml"), scenario.yaml());
        tandem("run", file, "--sync", "sequential", "--trace", "--out", folder).succeeds();
        List<String> trace = Files.readAllLines(folder.resolve("trace.csv"));
        boolean zeroCycle = tandem("check", file, "--sync", "tar").err().contains("has zero lookahead");

        for (String sync : zeroCycle ? List.of("ner") : List.of("ner", "tar", "cmb")) {
            Party rti = Party.rti(file, "--sync", sync);
            scenario.federates().stream()
                    .map(federate -> rti.join(file, federate, folder.resolve(sync)))
                    .toList()
                    .forEach(party -> party.end().succeeds());
            rti.end().succeeds();
            Party.assertShares(folder.resolve(sync), trace, scenario.federates());
        }
    }

    @ParameterizedTest
    @MethodSource("sample")
    void soDoPackagesInLockStepAndBehindSockets(long seed, @TempDir Path folder) throws Exception {
        RandomScenario random = new RandomScenario(seed);
        Path file = Files.writeString(folder.resolve("s.yaml"), random.yaml());
        tandem("run", file, "--sync", "sequential", "--trace", "--out", folder).succeeds();
        // Every other federate goes behind a socket.
        String yaml = random.yaml()
                .replaceAll("  (F[024]):\\R    model:\\R(      .*\\R)+", "  $1: {process: {attach: $1.json}}\n");
        Path mixed = Files.writeString(folder.resolve("mixed.yaml"), yaml);

        for (String sync : List.of("sequential", "ner")) {
            Party run = new Party("run", mixed, "--sync", sync, "--trace", "--out", folder.resolve(sync));
            for (String federate : random.federates().stream()
                    .filter(name -> name.matches("F[024]"))
                    .toList()) {
                Path ticket = folder.resolve(federate + ".json");
                run.awaitFile(ticket);
                new Party("emulate", file, "--attach", ticket);
            }
            run.end().succeeds();
            assertThat(folder.resolve(sync).resolve("trace.csv"))
                    .hasSameTextualContentAs(folder.resolve("trace.csv"), UTF_8);
            assertThat(summary(folder.resolve(sync)).get("federates"))
                    .isEqualTo(summary(folder).get("federates"));
        }
    }

    static LongStream sample() {
        return LongStream.range(0, 40).map(i -> i * 0x9e3779b97f4a7c15L);
    }

    /** An entity is received only after it was sent, once for each time, and nothing happens to it after its exit. */
    private static void assertNoEntityIsDoubledOrMadeUp(List<String> trace) {
        Set<String> travelling = new HashSet<>();
        Set<String> gone = new HashSet<>();
        BigDecimal last = BigDecimal.ZERO;
        for (String row : trace.subList(1, trace.size())) {
            String[] cells = row.split(",", -1);
            BigDecimal time = new BigDecimal(cells[0]);
            boolean possible = time.compareTo(last) >= 0
                    && !gone.contains(cells[5])
                    && switch (cells[3]) {
                        case "send" -> travelling.add(cells[5]);
                        case "receive" -> travelling.remove(cells[5]);
                        case "exit", "lost" -> gone.add(cells[5]);
                        default -> !travelling.contains(cells[5]);
                    };
            assertThat(possible).as(row).isTrue();
            last = time;
        }
    }

    private static long count(List<String> trace, String event) {
        return trace.stream()
                .skip(1)
                .filter(row -> row.contains("," + event + ","))
                .count();
    }

    /** Fails if the generator drifts away from the cases that it is there to make. */
    private static void requireCoverage(String label, boolean happened, double percent) {
        Statistics.label(label)
                .collect(happened)
                .coverage(coverage -> coverage.check(true).percentage((Predicate<Double>) share -> share >= percent));
    }
}
