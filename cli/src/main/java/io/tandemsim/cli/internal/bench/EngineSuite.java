package io.tandemsim.cli.internal.bench;

import static java.util.Objects.requireNonNull;

import io.tandemsim.cli.internal.files.Installation;
import io.tandemsim.csp.Sync;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code tandem bench engine}. */
@Command(
        name = "engine",
        sortOptions = false,
        description = "Compare Tandem's sequential speed with the SSJ and SimPy libraries. Also time rings of"
                + " more and more federates, and Tandem's start-up.")
final class EngineSuite extends Suite {
    private static final int MACHINES = 5;

    /** Every ring has about this many events in all. */
    private static final int RING_EVENTS = 3_000_000;

    @Option(
            names = "--entities",
            split = ",",
            paramLabel = "N",
            description = "The entities that pass through the pipeline model. Default: 1000,30000.")
    List<Integer> entities = new ArrayList<>();

    @Option(
            names = "--federates",
            split = ",",
            paramLabel = "N",
            description = "The federates in each ring. Default: 6,60,600.")
    List<Integer> federates = new ArrayList<>();

    @Override
    List<Step> plan(Bench bench) throws InterruptedException {
        requireWithin("--entities", entities, 1, 1_000_000_000);
        requireWithin("--federates", federates, 2, 10_000);
        BaselineEngines baselines = new BaselineEngines(this, true);
        List<Step> steps = new ArrayList<>();
        chosen(entities, List.of(1000, 30_000), List.of(200))
                .forEach(count -> steps.add(() -> pipeline(bench, baselines, count)));
        steps.add(() -> rings(bench, chosen(federates, List.of(6, 60, 600), List.of(6, 60))));
        steps.add(() -> start(bench));
        return steps;
    }

    static void pipeline(Bench bench, BaselineEngines baselines, int count) throws IOException, InterruptedException {
        CheckedRuns runs = new CheckedRuns(bench, BaselineEngines.scenario(count), Duration.ZERO);
        Map<String, Bench.TimedRun> timedRuns = new LinkedHashMap<>(Map.of("Tandem", runs.sequential()));
        timedRuns.putAll(baselines.beside(runs, count));
        BenchRow.Point point = BenchRow.Point.of("pipeline", "entities", count);
        Map<String, List<Double>> seconds = bench.timeEach(point, timedRuns);
        seconds.forEach((name, times) -> bench.add(new BenchRow(
                point,
                name,
                "entities/s",
                times.stream().map(time -> count / time).toList(),
                BenchTarget.MAIN)));
        List<Double> ours = seconds.get("Tandem");
        bench.ratio(point, "speed against SSJ", seconds.get("SSJ"), ours, BenchTarget.target("1 or more"));
        bench.ratio(point, "speed against SimPy", seconds.get("SimPy"), ours, BenchTarget.MAIN);
    }

    private void rings(Bench bench, List<Integer> sizes) throws IOException, InterruptedException {
        Map<String, Bench.TimedRun> timedRuns = new LinkedHashMap<>();
        Map<Integer, Long> events = new HashMap<>();
        for (int size : sizes) {
            CheckedRuns runs = new CheckedRuns(
                    bench,
                    ring(size, Math.max(100, (quick ? RING_EVENTS / 150 : RING_EVENTS) / size * 10 / (MACHINES + 1))),
                    Duration.ZERO);
            timedRuns.put(size + " federates", runs.onThreads(Sync.NER, OptionalInt.empty()));
            events.put(size, runs.reference().events());
        }
        Map<String, List<Double>> seconds = bench.timeEach(BenchRow.Point.of("rings", "machines", MACHINES), timedRuns);
        List<Double> before = null;
        for (int size : sizes) {
            BenchRow.Point point = BenchRow.Point.of("ring", "federates", size);
            List<Double> nanos = requireNonNull(seconds.get(size + " federates")).stream()
                    .map(time -> 1e9 * time / requireNonNull(events.get(size)))
                    .toList();
            bench.add(new BenchRow(point, "time for each event", "ns", nanos, BenchTarget.MAIN));
            bench.ratio(
                    point,
                    "against the size before",
                    nanos,
                    before,
                    BenchTarget.MAIN.withTarget(size == 600 ? "2 or less" : ""));
            before = nanos;
        }
    }

    /**
     * Returns a scenario with a ring of federates. Each creates one entity for each of its machines, and the entities
     * circulate until the end.
     */
    private static String ring(int size, int end) {
        StringBuilder text = new StringBuilder("time: {end: " + end + "}\nentities: {Batch: {}}\nfederates:\n");
        StringBuilder links = new StringBuilder("links:\n");
        for (int i = 0; i < size; i++) {
            String next = "F" + (i + 1) % size;
            text.append("  F" + i + ":\n    model:\n      in: {type: source, entity: Batch, every: 10, count: "
                    + MACHINES + ", to: m1}\n");
            for (int machine = 1; machine <= MACHINES; machine++) {
                text.append("      m" + machine + ": {type: station, setup: 5, time: 5, to: "
                        + (machine < MACHINES ? "m" + (machine + 1) : next) + "}\n");
            }
            links.append("  - {from: F" + i + ", to: " + next + ", entity: Batch, entry: m1}\n");
        }
        return text.append(links).toString();
    }

    private static void start(Bench bench) throws IOException, InterruptedException {
        Path scenario = Installation.scenario("bicycle-factory");
        CheckedRuns runs = new CheckedRuns(bench, Files.readString(scenario), Duration.ZERO);
        Map<String, Bench.TimedRun> timedRuns = new LinkedHashMap<>(Map.of("tandem run", runs.wholeCommand()));
        timedRuns.put("an empty JVM", () -> Programs.seconds(Programs.java(Programs.EmptyProgram.class, List.of())));
        bench.timeEach(
                        BenchRow.Point.of(
                                "whole process",
                                "federates",
                                runs.scenario().federates().size()),
                        timedRuns)
                .forEach((name, times) -> bench.add(new BenchRow(
                        BenchRow.Point.of(
                                "bicycle factory",
                                "federates",
                                runs.scenario().federates().size()),
                        name,
                        "ms",
                        times.stream().map(time -> 1e3 * time).toList(),
                        BenchTarget.MAIN.withTarget(name.equals("tandem run") ? "1000 or less" : ""))));
    }
}
