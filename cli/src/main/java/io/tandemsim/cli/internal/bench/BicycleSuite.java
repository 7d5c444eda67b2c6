package io.tandemsim.cli.internal.bench;

import io.tandemsim.cli.internal.command.DurationConverter;
import io.tandemsim.cli.internal.files.Installation;
import io.tandemsim.cli.internal.options.RtiOptions;
import io.tandemsim.csp.Sync;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code tandem bench bicycle}. */
@Command(
        name = "bicycle",
        sortOptions = false,
        description = "Measure the bicycle factory's speed-up over the sequential run, by event cost and"
                + " lookahead, as a 2006 paper did.")
final class BicycleSuite extends Suite {
    private static final Duration FINEST = Duration.ofNanos(100_000);
    private static final Duration COARSEST = Duration.ofMillis(10);
    private static final List<Integer> LOOKAHEADS = List.of(0, 20, 50, 100);
    private static final List<Integer> NORMAL_LOOKAHEADS = List.of(0, 20, 50, 65, 80, 100);

    /** The speed-ups that the 2006 paper reports on three machines, by event cost, at each of {@link #LOOKAHEADS}. */
    private static final Map<Duration, List<String>> PAPER = Map.of(
            FINEST,
            List.of("0.13", "0.24", "0.26", "0.25"),
            Duration.ofMillis(1),
            List.of("0.49", "0.84", "0.85", "0.87"),
            COARSEST,
            List.of("0.95", "1.67", "1.86", "1.91"));

    private static final List<String> NORMAL_PAPER = List.of("0.79", "1.60", "1.85", "1.88", "1.89", "1.89");

    @Option(
            names = "--cost",
            split = ",",
            paramLabel = "CPU",
            converter = DurationConverter.class,
            description = "The processor time that each event costs. Default: 0.1ms,1ms,10ms, and 10ms again with"
                    + " travel times from Normal(100, 10).")
    List<Duration> costs = new ArrayList<>();

    @Option(
            names = "--lookahead",
            split = ",",
            paramLabel = "TIME",
            description = "The limits on lookahead, which is how far ahead a federate announces what it sends."
                    + " Default: 0,20,50,100, and also 65 and 80 with random travel times.")
    List<Integer> lookaheads = new ArrayList<>();

    @Option(
            names = "--end",
            paramLabel = "TIME",
            description = "The simulation time at which each run ends. Default: 100000 at a cost of 0.1ms, and less"
                    + " as the cost rises, down to 3000.")
    List<Integer> end = new ArrayList<>();

    @Override
    List<Step> plan(Bench bench) {
        requireWithin("--lookahead", lookaheads, 0, 1_000_000);
        requireWithin("--end", end, 1, 1_000_000_000);
        Optional<JvmPool> hla =
                installedRti().map(jars -> bench.newJvmPool(RtiOptions.javaOptions(jars, Map.of()), jars.paths()));
        List<Step> steps = new ArrayList<>();
        for (Duration cost : chosen(costs, List.of(FINEST, Duration.ofMillis(1), COARSEST), List.of(FINEST))) {
            steps.add(() -> measure(bench, cost, false, hla));
        }
        if (costs.isEmpty() && !quick) {
            steps.add(() -> measure(bench, COARSEST, true, hla));
        }
        return steps;
    }

    private void measure(Bench bench, Duration cost, boolean normal, Optional<JvmPool> hla)
            throws IOException, InterruptedException {
        long until = !end.isEmpty()
                ? end.get(end.size() - 1)
                : Math.max(
                        3000,
                        (quick ? 10_000 : 100_000) * FINEST.toNanos() / Math.max(FINEST.toNanos(), cost.toNanos()));
        String yaml = Files.readString(Installation.scenario(normal ? "bicycle-factory-normal" : "bicycle-factory"))
                .replace("end: 100000", "end: " + until);
        CheckedRuns runs = new CheckedRuns(bench, yaml, cost);
        String subject =
                BigDecimal.valueOf(cost.toNanos(), 6).stripTrailingZeros().toPlainString() + " ms"
                        + (normal ? ", random travel" : "");
        List<Integer> published = normal ? NORMAL_LOOKAHEADS : LOOKAHEADS;
        List<String> paper = normal ? NORMAL_PAPER : PAPER.getOrDefault(cost, List.of());
        for (int lookahead : chosen(lookaheads, published, published)) {
            BenchRow.Point point = BenchRow.Point.of(subject, "lookahead", lookahead);
            Map<String, Bench.TimedRun> timedRuns = new LinkedHashMap<>();
            timedRuns.put("sequential", runs.sequential());
            timedRuns.put("threads", runs.onThreads(Sync.NER, OptionalInt.of(lookahead)));
            hla.filter(pool -> lookahead == 100)
                    .ifPresent(pool -> timedRuns.put("Portico, one JVM", runs.onHla(pool, OptionalInt.of(lookahead))));
            Map<String, List<Double>> seconds = bench.timeEach(point, timedRuns);
            String target = cost.equals(FINEST)
                    ? Map.of(0, "0.9 or more", 100, "1.8 or more").getOrDefault(lookahead, "")
                    : "";
            bench.ratio(
                    point,
                    "speed-up",
                    seconds.get("sequential"),
                    seconds.get("threads"),
                    BenchTarget.MAIN
                            .withTarget(target)
                            .withPaper(
                                    paper.isEmpty() || !published.contains(lookahead)
                                            ? ""
                                            : paper.get(published.indexOf(lookahead))));
            bench.ratio(
                    point,
                    "speed-up on Portico",
                    seconds.get("sequential"),
                    seconds.get("Portico, one JVM"),
                    BenchTarget.MAIN);
        }
    }
}
