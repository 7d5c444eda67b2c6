package io.tandemsim.cli.internal.bench;

import io.tandemsim.cli.internal.files.Installation;
import io.tandemsim.cli.internal.files.Pythons;
import io.tandemsim.cli.internal.results.Sample;
import io.tandemsim.cli.internal.results.SavedResult;
import io.tandemsim.cli.internal.text.Formats;
import io.tandemsim.csp.FederationException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code tandem bench study}. */
@Command(
        name = "study",
        sortOptions = false,
        description =
                "Time whole commands from a cold start: replications, processes, packages, and partners on a slow link.")
final class StudySuite extends Suite {
    private static final Duration ROUND_TRIP = Duration.ofMillis(20);

    /** Two partners that pass parts round a cycle. Each window of 35 needs a round trip. */
    private static final String CYCLE = """
            time: {end: END}
            entities: {Part: {}}
            federates:
              A:
                model:
                  in: {type: source, entity: Part, every: {exponential: {mean: 10}}, to: work}
                  work: {type: station, time: 5, to: B}
              B:
                model:
                  work: {type: station, time: 5, to: {chance: {out: 0.9, A: 0.1}}}
                  out: {type: sink}
            links:
              - {from: A, to: B, entity: Part, entry: work, travel: 30}
              - {from: B, to: A, entity: Part, entry: work, travel: 30}
            """;

    /** The suite's parts. */
    enum Part {
        TRANSPORTS,
        SOCKETS,
        PACKAGES,
        PARTNERS,
        SHARING,
        SPEED_UP,
        ARCHIVE,
        ENGINE
    }

    @Option(
            names = "--part",
            split = ",",
            paramLabel = "NAME",
            description =
                    "Run only these parts: transports, sockets, packages, partners, sharing, speed-up, archive or engine.")
    List<Part> parts = new ArrayList<>();

    @Override
    List<Step> plan(Bench bench) {
        return chosen(parts, List.of(Part.values()), List.of(Part.values())).stream()
                .map(part -> step(part, bench))
                .toList();
    }

    private Step step(Part part, Bench bench) {
        return switch (part) {
            case TRANSPORTS ->
                () -> {
                    transports(bench, "bicycle-factory", 1, "2 or less");
                    transports(bench, "fully-interconnected", 1, "3 or less");
                    transports(bench, "bicycle-factory", replications(), "3 or less");
                };
            case SOCKETS -> () -> sockets(bench, quick ? 200 : 40_000);
            case PACKAGES -> () -> packages(bench);
            case PARTNERS -> () -> partners(bench);
            case SHARING ->
                () -> {
                    roundTrips(bench, "bounded buffer", 2);
                    roundTrips(bench, "shared resource", 3);
                };
            case SPEED_UP -> () -> speedUp(bench);
            case ARCHIVE -> () -> archive(bench);
            case ENGINE -> () -> EngineSuite.pipeline(bench, new BaselineEngines(this, false), quick ? 200 : 30_000);
        };
    }

    private int replications() {
        return quick ? 3 : 30;
    }

    private List<String> shortened() {
        return quick ? List.of("--end=2000") : List.of();
    }

    private void transports(Bench bench, String scenario, int replications, String target)
            throws IOException, InterruptedException {
        Set<Map<SavedResult.Key, Sample>> answers = new HashSet<>();
        Map<String, Bench.TimedRun> runs = new LinkedHashMap<>();
        for (String transport : List.of("tcp", "threads")) {
            runs.put(
                    transport,
                    () -> run(
                            bench,
                            Installation.scenario(scenario),
                            List.of("--transport=" + transport, "--replications=" + replications),
                            answers));
        }
        compare(bench, BenchRow.Point.of(scenario, "replications", replications), runs, target);
        requireSame(answers, bench);
    }

    private void packages(Bench bench) throws IOException, InterruptedException {
        if (Pythons.withSimPy().isEmpty()) {
            log(
                    "The scenario mixed-packages is left out of this benchmark. To include it, install Python 3 and SimPy.");
            return;
        }
        Map<String, Bench.TimedRun> runs = new LinkedHashMap<>();
        Set<Map<SavedResult.Key, Sample>> answers = new HashSet<>();
        for (int count : List.of(replications(), 1)) {
            runs.put(
                    Formats.count(count, "replication"),
                    () -> run(
                            bench,
                            Installation.scenario("mixed-packages/scenario"),
                            List.of("--replications=" + count),
                            answers));
        }
        compare(bench, BenchRow.Point.of("mixed-packages", "replications", replications()), runs, "6 or less");
        // Replication 1 is the same, alone or among others.
        requireSame(
                answers.stream()
                        .map(figures -> figures.values().stream()
                                .map(sample -> sample.values().get(0))
                                .toList())
                        .collect(Collectors.toSet()),
                bench);
    }

    private double run(Bench bench, Path scenario, List<String> options, Set<Map<SavedResult.Key, Sample>> answers)
            throws IOException, InterruptedException {
        Path out = bench.scratch.file("whole");
        double seconds = Programs.seconds(Programs.tandem("run", scenario, options, shortened(), "--out", out));
        answers.add(SavedResult.read(out).figures());
        return seconds;
    }

    private static void requireSame(Set<?> answers, Bench bench) {
        if (answers.size() != 1) {
            throw new FederationException(
                    "in " + bench.currentPoint() + ", the runs did not all give the same figures");
        }
    }

    private static void sockets(Bench bench, int entities) throws IOException, InterruptedException {
        CheckedRuns checked = new CheckedRuns(bench, Topology.FULLY_INTERCONNECTED.yaml(5, entities), Duration.ZERO);
        Map<String, Bench.TimedRun> runs = new LinkedHashMap<>();
        runs.put("warm bare sockets", bench.warmed(checked.bareSockets(OptionalInt.empty())));
        runs.put("tcp", checked.wholeCommand("--transport=tcp"));
        compare(bench, BenchRow.Point.of("fully-interconnected", "entities", entities), runs, "0.7 or more");
    }

    private void partners(Bench bench) throws IOException, InterruptedException {
        Path file = Files.writeString(bench.scratch.file("cycle.yaml"), CYCLE.replace("END", quick ? "500" : "20000"));
        PartnerRuns partners = new PartnerRuns(bench, file, List.of("A", "B"));
        Map<String, Bench.TimedRun> runs = new LinkedHashMap<>();
        for (int count : List.of(replications(), 1)) {
            runs.put(
                    Formats.count(count, "replication"),
                    () -> partners.run("B", ROUND_TRIP, count).wholeCommands());
        }
        compare(
                bench,
                BenchRow.Point.of("partners on a cycle", "round trip in ms", ROUND_TRIP.toMillis()),
                runs,
                "2 or less");
    }

    /** The whole time of the run is put down to round trips, so the count errs on the high side. */
    private void roundTrips(Bench bench, String name, int type) throws IOException, InterruptedException {
        int entities = quick ? 10 : 200;
        Path file = Files.writeString(bench.scratch.file("sharing.yaml"), SharingSuite.scenario(type, entities));
        PartnerRuns partners = new PartnerRuns(bench, file, List.of("A", "B"));
        Map<String, Bench.TimedRun> runs = new LinkedHashMap<>();
        runs.put("the sender is far", () -> partners.run("A", ROUND_TRIP, 1).running());
        if (!quick) {
            runs.put(
                    "the receiver is far",
                    () -> partners.run("B", ROUND_TRIP, 1).running());
        }
        BenchRow.Point point = BenchRow.Point.of(name, "round trip in ms", ROUND_TRIP.toMillis());
        bench.timeEachWithoutWarmUp(point, runs)
                .forEach((far, seconds) -> bench.add(new BenchRow(
                        point,
                        far,
                        "round trips an entity",
                        seconds.stream()
                                .map(time -> 1e3 * time / (double) ROUND_TRIP.toMillis() / entities)
                                .toList(),
                        BenchTarget.target("2.5 or less"))));
    }

    private void speedUp(Bench bench) throws IOException, InterruptedException {
        CheckedRuns checked = new CheckedRuns(
                bench,
                Files.readString(Installation.scenario("bicycle-factory")),
                Duration.ofNanos(quick ? 1_000 : 100_000));
        Map<String, Bench.TimedRun> runs = new LinkedHashMap<>();
        runs.put("sequential", checked.wholeCommand("--sync=sequential"));
        runs.put("threads", checked.wholeCommand());
        compare(
                bench,
                BenchRow.Point.of("bicycle-factory", "event cost in ms", quick ? "0.001" : "0.1"),
                runs,
                "1.8 or more");
    }

    /** The first start of an installed archive prepares it for the others, and is not timed. */
    private void archive(Bench bench) throws IOException, InterruptedException {
        Optional<Path> archive = Installation.archive();
        if (archive.isEmpty()) {
            log(
                    "The installed archive is left out of this benchmark. To include it, run 'mvn package -DskipTests' in a checkout.");
            return;
        }
        Path home = Files.createDirectory(bench.scratch.file("installed"));
        Programs.output(List.of("tar", "xzf", archive.get().toString(), "--strip-components=1", "-C", home.toString()));
        List<String> checkout =
                Programs.tandem("run", Installation.scenario("bicycle-factory"), "--out", bench.scratch.file("whole"));
        List<String> installed = new ArrayList<>(checkout);
        installed.set(0, home.resolve("bin/tandem").toString());
        Programs.output(installed);
        Map<String, Bench.TimedRun> runs = new LinkedHashMap<>();
        runs.put("installed", () -> Programs.seconds(installed));
        runs.put("checkout", () -> Programs.seconds(checkout));
        compare(bench, BenchRow.Point.of("start-up", "federates", 3), runs, "1.1 or less");
    }

    /** Times two runs, and gives the first's time divided by the second's. */
    private static void compare(Bench bench, BenchRow.Point point, Map<String, Bench.TimedRun> runs, String target)
            throws IOException, InterruptedException {
        Map<String, List<Double>> seconds = bench.timeEachWithoutWarmUp(point, runs);
        List<String> names = List.copyOf(runs.keySet());
        bench.ratio(
                point,
                String.join(" / ", names),
                seconds.get(names.get(0)),
                seconds.get(names.get(1)),
                BenchTarget.target(target));
    }
}
