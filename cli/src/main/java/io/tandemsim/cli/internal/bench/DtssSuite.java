package io.tandemsim.cli.internal.bench;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tandemsim.cli.internal.command.DurationConverter;
import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.csp.FederationException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code tandem bench dtss}. */
@Command(
        name = "dtss",
        sortOptions = false,
        description = "Time the test model of a 2007 paper on discrete time-stepped simulation (DTSS): peer to"
                + " peer, through Tandem's run-time infrastructure (RTI), and through the Portico RTI in one"
                + " process.")
final class DtssSuite extends Suite {
    private static final double FRAME_MILLIS = 10;
    private static final Duration USUAL_WORK = Duration.ofMillis(1);
    private static final int USUAL_ISSUE = 512;
    private static final int MOST_OBJECTS = 200;
    private static final String PEER_TO_PEER = "peer to peer";

    @Option(
            names = "--work",
            paramLabel = "CPU",
            converter = DurationConverter.class,
            description = "The processor time that each object uses in a frame. Default: 1ms.")
    Duration work = USUAL_WORK;

    @Option(
            names = "--issue",
            paramLabel = "BYTES",
            description = "The size of each message (issue) that an object publishes. Default: ${DEFAULT-VALUE}.")
    int issue = USUAL_ISSUE;

    @Option(
            names = "--frames",
            paramLabel = "F",
            description = "The frames in each run. Default: 200. Runs in which objects do no work have 250 times as"
                    + " many on two nodes, and 25 times as many on more.")
    List<Integer> frames = new ArrayList<>();

    @Option(
            names = "--nodes",
            split = ",",
            paramLabel = "N",
            description = "The numbers of nodes at which to measure what each added node costs. Default: 2,3,4,6.")
    List<Integer> nodes = new ArrayList<>();

    private final Map<List<Integer>, String> digests = new HashMap<>();
    private final Map<String, String> transports = new LinkedHashMap<>();

    @Override
    List<Step> plan(Bench bench) {
        requireWithin("--frames", frames, 1, 1_000_000);
        requireWithin("--nodes", nodes, 2, 32);
        requireWithin("--issue", List.of(issue), 0, 65_536);
        if (work.compareTo(Duration.ofNanos(50_000)) < 0 || work.toMillis() >= FRAME_MILLIS) {
            throw badUsage("--work must be at least 0.05ms, and less than a frame's 10ms");
        }
        transports.put(PEER_TO_PEER, "tcp");
        transports.put("Tandem's RTI", "rti");
        installedRti().ifPresent(jars -> transports.put("Portico", "hla"));
        int count = chosen(frames, List.of(200), List.of(20)).get(0);
        // Use as many objects as leave a tenth of the frame free. With the default work, that is the paper's nine.
        int objects = Math.max(1, (int) (0.9 * FRAME_MILLIS * 1e6 / work.toNanos()));
        Map<String, List<Double>> twoNodeMillis = new HashMap<>();
        List<Step> steps = new ArrayList<>(List.of(
                () -> speedUp(bench, objects, count),
                () -> realTime(bench, objects, count),
                () -> mostObjects(bench, count)));
        Stream.concat(Stream.of(2), chosen(nodes, List.of(3, 4, 6), List.of(3)).stream())
                .distinct()
                .forEach(size ->
                        steps.add(() -> idle(bench, size, objects, (size == 2 ? 250 : 25) * count, twoNodeMillis)));
        return steps;
    }

    private void speedUp(Bench bench, int objects, int count) throws IOException, InterruptedException {
        BenchRow.Point point = BenchRow.Point.of("as fast as possible", "objects a node", objects);
        Map<String, Bench.TimedRun> timedRuns = new LinkedHashMap<>();
        timedRuns.put(
                "one node",
                () -> load("tcp", 1, 2 * objects, count, work)
                        .path("wall_seconds")
                        .asDouble());
        transports.forEach((name, transport) -> timedRuns.put(
                name,
                () -> load(transport, 2, objects, count, work)
                        .path("wall_seconds")
                        .asDouble()));
        Map<String, List<Double>> seconds = bench.timeEachWithoutWarmUp(point, timedRuns);
        transports
                .keySet()
                .forEach(name -> bench.ratio(
                        point,
                        "speed-up of two nodes, " + name,
                        seconds.get("one node"),
                        seconds.get(name),
                        targetFor(name, "1.85 or more")));
    }

    private void realTime(Bench bench, int objects, int count) throws IOException {
        BenchRow.Point point = BenchRow.Point.of("real time", "objects a node", objects);
        bench.begin(point);
        Map<String, List<JsonNode>> runs = new LinkedHashMap<>();
        for (int repeat = 0; repeat < bench.repeats; repeat++) {
            for (Map.Entry<String, String> transport : transports.entrySet()) {
                runs.computeIfAbsent(transport.getKey(), key -> new ArrayList<>())
                        .add(load(transport.getValue(), 2, objects, count, work, "--realtime"));
            }
        }
        runs.forEach((name, each) -> {
            for (String percentile : List.of("p50", "p90", "p99", "max")) {
                bench.add(new BenchRow(
                        point,
                        name + ", frame time " + percentile,
                        "ms",
                        each.stream()
                                .map(run ->
                                        run.path("frame_ms").path(percentile).asDouble())
                                .toList(),
                        BenchTarget.MAIN));
            }
            bench.add(new BenchRow(
                    point,
                    name + ", late frames",
                    "%",
                    each.stream()
                            .map(run -> 100 * run.path("late_frames").asDouble() / count)
                            .toList(),
                    BenchTarget.MAIN));
        });
    }

    /**
     * Finds the most objects on a node for which a frame takes no more than 10 ms on average. The search starts from
     * the number that would fit with no overhead.
     */
    private void mostObjects(Bench bench, int count) throws IOException {
        BenchRow.Point point = BenchRow.Point.of("100 Hz", "nodes", 2);
        bench.begin(point);
        Map<String, List<Double>> found = new LinkedHashMap<>();
        for (int repeat = 0; repeat < bench.repeats; repeat++) {
            for (Map.Entry<String, String> transport : transports.entrySet()) {
                int objects = Math.min(MOST_OBJECTS, (int) Math.ceil(FRAME_MILLIS * 1e6 / work.toNanos()) - 1);
                while (objects > 0) {
                    double millis = 1e3
                            * load(transport.getValue(), 2, objects, count, work)
                                    .path("wall_seconds")
                                    .asDouble()
                            / count;
                    if (millis <= FRAME_MILLIS) {
                        break;
                    }
                    objects = Math.min(objects - 1, (int) Math.ceil(objects * FRAME_MILLIS / millis));
                }
                found.computeIfAbsent(transport.getKey(), key -> new ArrayList<>())
                        .add((double) objects);
            }
        }
        found.forEach((name, most) ->
                bench.add(new BenchRow(point, name + ", most a node", "objects", most, targetFor(name, "9 or more"))));
    }

    /**
     * Measures what a frame costs when objects do no work. {@code twoNodeMillis} keeps the frame times of two nodes,
     * for comparison with more. With more nodes than cores, the time is scaled by each node's share of the cores.
     */
    private void idle(Bench bench, int size, int objects, int count, Map<String, List<Double>> twoNodeMillis)
            throws IOException, InterruptedException {
        BenchRow.Point point = BenchRow.Point.of("no work", "nodes", size);
        Map<String, Bench.TimedRun> timedRuns = new LinkedHashMap<>();
        transports.forEach((name, transport) -> timedRuns.put(
                name,
                () -> load(transport, size, objects, count, Duration.ZERO)
                        .path("wall_seconds")
                        .asDouble()));
        timedRuns.put(
                "bare sockets",
                bench.warmed(() -> BareSockets.time(bench.baselinePool(), BareSockets.Pattern.MESH, size, count, 64)));
        Map<String, List<Double>> seconds = bench.timeEachWithoutWarmUp(point, timedRuns);
        double share = Math.min(1, (double) Runtime.getRuntime().availableProcessors() / size);
        for (String name : transports.keySet()) {
            List<Double> millis = requireNonNull(seconds.get(name)).stream()
                    .map(time -> 1e3 * share * time / count)
                    .toList();
            List<Double> two = twoNodeMillis.computeIfAbsent(name, key -> millis);
            bench.ratio(
                    point,
                    "bare sockets / " + name,
                    seconds.get("bare sockets"),
                    seconds.get(name),
                    size == 2 ? targetFor(name, "0.7 or more") : BenchTarget.DETAIL);
            if (size > 2) {
                bench.add(new BenchRow(
                        point,
                        name + ", cost of each added node",
                        "% of a frame",
                        IntStream.range(0, millis.size())
                                .mapToObj(i -> 100 * (millis.get(i) - two.get(i)) / (size - 2) / FRAME_MILLIS)
                                .toList(),
                        targetFor(name, "0.5 or less").withPaper(name.equals(PEER_TO_PEER) ? "5" : "")));
            }
        }
    }

    /** Returns the target only for the paper's model run peer to peer, since the targets apply to nothing else. */
    private BenchTarget targetFor(String transport, String target) {
        boolean usual = transport.equals(PEER_TO_PEER) && work.equals(USUAL_WORK) && issue == USUAL_ISSUE;
        return BenchTarget.MAIN.withTarget(usual ? target : "");
    }

    /** Runs {@code tandem dtss load}, which warms itself up, and checks its digest against that of one node. */
    private JsonNode load(String transport, int size, int objects, int count, Duration cpu, String... more)
            throws IOException {
        JsonNode result = execute(
                transport,
                size,
                objects,
                count,
                cpu,
                Stream.concat(Stream.of(more), quick ? Stream.of("--warm-up=0") : Stream.empty())
                        .toList());
        List<Integer> world = List.of(size * objects, count);
        if (!digests.containsKey(world)) {
            digests.put(
                    world,
                    execute("threads", 1, size * objects, count, Duration.ZERO, List.of("--warm-up=0"))
                            .path("digest")
                            .asText());
        }
        if (!result.path("digest").asText().equals(digests.get(world))) {
            throw new FederationException(size + " nodes over " + transport + " did not give the result of one");
        }
        return result;
    }

    private JsonNode execute(String transport, int size, int objects, int count, Duration cpu, List<String> more)
            throws IOException {
        StringWriter output = new StringWriter();
        StringWriter errors = new StringWriter();
        Stream<String> arguments = Stream.of(
                "dtss",
                "load",
                "--transport=" + transport,
                "--nodes=" + size,
                "--objects=" + objects,
                "--frames=" + count,
                "--issue=" + issue,
                "--work=" + cpu.toNanos() + "ns");
        if (runCommand(
                        new PrintWriter(output),
                        new PrintWriter(errors),
                        Stream.concat(arguments, more.stream()).toArray(String[]::new))
                != ExitStatus.DONE) {
            throw new FederationException("the test model failed over " + transport + ":\n"
                    + errors.toString().strip());
        }
        return new ObjectMapper().readTree(output.toString());
    }
}
