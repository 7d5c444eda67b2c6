package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.summary;
import static io.tandemsim.cli.Invocation.tandem;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tandemsim.cli.RandomScenario.Mix;
import io.tandemsim.cli.internal.files.ScratchFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RandomFederationsTest {
    @Property(tries = 400, seed = "2006", shrinking = ShrinkingMode.OFF)
    void distributedRunsGiveTheSequentialTraceAndFigures(@ForAll long seed) throws IOException {
        String yaml = new RandomScenario(seed, Mix.TRANSFERS).yaml();
        try (ScratchFolder scratch = ScratchFolder.in(Path.of("target"))) {
            Path file = Files.writeString(scratch.file("s.yaml"), yaml);
            Path out = file.getParent();
            tandem("run", file, "--sync", "sequential", "--trace", "--out", out).succeeds();
            List<String> trace = Files.readAllLines(out.resolve("trace.csv"));
            JsonNode figures = summary(out).get("federates");
            new Invariants(file).check(trace);
            checkStations(yaml, trace);

            boolean refused = false;
            for (String how : List.of("ner", "ner --lookahead 0", "cmb", "cmb2005", "tar")) {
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

    @Property(tries = 400, seed = "2006", shrinking = ShrinkingMode.OFF)
    void soDoFederatesThatShareThings(@ForAll long seed) throws IOException {
        String yaml = new RandomScenario(seed, Mix.SHARING).yaml();
        try (ScratchFolder scratch = ScratchFolder.in(Path.of("target"))) {
            Path file = Files.writeString(scratch.file("s.yaml"), yaml);
            Path out = file.getParent();
            Invocation sequential = tandem("run", file, "--sync", "sequential", "--trace", "--out", out);
            assertThat(sequential.status()).as(sequential.err() + yaml).isZero();
            List<String> trace = Files.readAllLines(out.resolve("trace.csv"));
            JsonNode figures = summary(out).get("federates");
            Set<String> reached = new Invariants(file).check(trace);
            checkStations(yaml, trace);

            for (List<String> how : List.of(List.<String>of(), List.of("--lookahead", "0"))) {
                Invocation run =
                        tandem("run", file, "--trace", "--out", out, how).succeeds();
                assertThat(Files.readAllLines(out.resolve("trace.csv")))
                        .as(yaml)
                        .isEqualTo(trace);
                assertThat(summary(out).get("federates")).as(yaml).isEqualTo(figures);
                assertThat(run.err().contains("gridlocked"))
                        .isEqualTo(sequential.err().contains("gridlocked"));
            }
            String shared = tandem("check", file).out();
            List.of("bounded buffer", "resource", "signal", "data", "conveyor")
                    .forEach(kind -> requireCoverage("a shared " + kind, shared.contains(kind + " '"), 15));
            requireCoverage("a full buffer at a link's end", reached.contains("full entry"), 15);
            requireCoverage("a resource all in use", reached.contains("resource in use"), 15);
            requireCoverage("a gridlock", sequential.err().contains("gridlocked"), 2);
        }
    }

    @ParameterizedTest
    @MethodSource("sample")
    void soDoFederatesThatJoinOverTcp(long seed, Mix mix, @TempDir Path folder) throws IOException {
        RandomScenario scenario = new RandomScenario(seed, mix);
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
    void soDoPackagesInLockStepAndBehindSockets(long seed, Mix mix, @TempDir Path folder) throws Exception {
        RandomScenario random = new RandomScenario(seed, mix);
        Path file = Files.writeString(folder.resolve("s.yaml"), random.yaml());
        tandem("run", file, "--sync", "sequential", "--trace", "--out", folder).succeeds();
        // Every other federate goes behind a socket.
        String yaml = Pattern.compile("  (F[024]):\\R    model:\\R((?:      .*\\R)+)")
                .matcher(random.yaml())
                .replaceAll(model -> behindSocket(model.group(1), model.group(2), random.yaml()));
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

    static Stream<Arguments> sample() {
        return LongStream.range(0, 60)
                .mapToObj(i -> Arguments.of(i * 0x9e3779b97f4a7c15L, i < 35 ? Mix.TRANSFERS : Mix.SHARING));
    }

    /** The scenario must declare what the model shares, since Tandem cannot see into a package. */
    private static String behindSocket(String name, String model, String scenario) {
        Set<String> uses = Pattern.compile("\\b(r\\d|alarm|stock|bins|belt)\\b")
                .matcher(model)
                .results()
                .map(match -> match.group())
                .collect(Collectors.toSet());
        Matcher capacity = Pattern.compile("b0: .*capacity: (\\d)").matcher(model);
        boolean boundedEntry = capacity.find() && scenario.contains("to: " + name + ", entity:");
        return "  %s: {process: {attach: %1$s.json, blocking: true, uses: %s, capacities: {%s}}}%n"
                .formatted(name, uses, boundedEntry ? "b0: " + capacity.group(1) : "");
    }

    private static void checkStations(String yaml, List<String> trace) {
        Set<String> reached = new StationInvariants(yaml).check(trace);
        List.of("an arrival by timetable", "overtime", "overtaking in a queue", "a work time from an attribute")
                .forEach(effect -> requireCoverage(effect, reached.contains(effect), 15));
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
