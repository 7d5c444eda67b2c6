package io.tandemsim.cli.internal.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.cli.internal.options.ModelOptions;
import io.tandemsim.cli.internal.options.PackageFactory;
import io.tandemsim.cli.internal.results.Sample;
import io.tandemsim.cli.internal.results.SavedResult;
import io.tandemsim.cli.internal.results.Study;
import io.tandemsim.csp.Federation;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Onlooker;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.RemoteFederation;
import io.tandemsim.csp.Sync;
import io.tandemsim.csp.Trace;
import io.tandemsim.cspe.Emulator;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.Network;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.RtiServer;
import io.tandemsim.rti.internal.thread.Daemons;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The ways in which a benchmark runs one scenario. Every run is checked against the sequential result. */
final class CheckedRuns {

    private final Bench bench;
    private final Path file;
    private final Scenario scenario;
    private final ModelOptions models;
    private final PackageFactory packages;
    private final Outcome reference;
    private final Map<SavedResult.Key, Sample> expected = new HashMap<>();

    CheckedRuns(Bench bench, String yaml, Duration eventCost) throws IOException, InterruptedException {
        this.bench = bench;
        this.file = Files.writeString(bench.scratch.file("scenario.yaml"), yaml);
        this.scenario = Scenario.of(Node.read(file, bench.log));
        this.models = new ModelOptions();
        this.packages = new PackageFactory(scenario, scenario.federates().values(), eventCost);
        this.reference = new Emulator(scenario, scenario.federates().values(), Duration.ZERO)
                .runSequentially(federate -> Trace.NONE);
        models.eventCost = eventCost;
        new Study(reference)
                .blocks()
                .forEach(block -> block.figures()
                        .forEach((figure, sample) ->
                                expected.put(new SavedResult.Key(block.federate, block.name, figure), sample)));
    }

    Outcome reference() {
        return reference;
    }

    Scenario scenario() {
        return scenario;
    }

    Bench.TimedRun sequential() {
        return () -> checked(
                "the sequential run",
                packages.runSequentially(() -> federation(OptionalInt.empty()), federate -> Trace.NONE, Onlooker.NONE));
    }

    Bench.TimedRun onThreads(Sync sync, OptionalInt lookahead) {
        return () -> checked(
                sync + " on threads",
                federation(lookahead)
                        .runOnThreads(
                                sync, Runtime.getRuntime().availableProcessors(), federate -> Trace.NONE, bench.log));
    }

    /** Runs each federate in its own process, with the RTI in this process. */
    Bench.TimedRun overTcp(JvmPool pool, Sync sync, OptionalInt lookahead) {
        return overTcp(pool, sync, lookahead, Network.DEFAULT_RECONNECT, Optional.empty());
    }

    /** Runs in the same way, with this time to reconnect, and perhaps with a journal. */
    Bench.TimedRun overTcp(JvmPool pool, Sync sync, OptionalInt lookahead, Duration reconnect, Optional<Path> journal) {
        return () -> {
            RemoteFederation federation =
                    new RemoteFederation(scenario, Network.loopback().withReconnect(reconnect), bench.log);
            try (RtiServer server =
                    federation.serve(Endpoint.loopback(0), Optional.of(sync), false, journal, progress -> {})) {
                Thread serving = Daemons.start("rti", () -> serve(server));
                double seconds = joined(
                        pool,
                        lookahead,
                        List.of("--connect=" + server.endpoint(), "--reconnect=" + reconnect.toSeconds() + "s"));
                serving.join();
                return seconds;
            }
        };
    }

    /** Bare sockets that send as many messages as NER does over TCP, which is a request and an answer for each grant, and as many bytes. */
    Bench.TimedRun bareSockets(OptionalInt lookahead) throws IOException, InterruptedException {
        Path out = bench.scratch.file("counted");
        models.lookahead = lookahead.isPresent() ? Integer.toString(lookahead.getAsInt()) : null;
        Programs.output(
                Programs.tandem("run", file, "--transport=tcp", models.arguments(), "--summary-only", "--out", out));
        JsonNode traffic = new ObjectMapper()
                .readTree(out.resolve(ResultFolder.SUMMARY).toFile())
                .path("traffic");
        long grants = traffic.path("grants").asLong();
        int nodes = scenario.federates().size();
        int bytes = (int) (traffic.path("wire_bytes").asLong() / (2 * grants));
        return () ->
                BareSockets.time(bench.baselinePool(), BareSockets.Pattern.STAR, nodes, (int) (grants / nodes), bytes);
    }

    /** Runs a whole command through the launcher, in new JVMs, and returns the seconds from its start to its exit. */
    Bench.TimedRun wholeCommand(Object... options) {
        return () -> {
            Path out = bench.scratch.file("whole");
            double seconds =
                    Programs.seconds(Programs.tandem("run", file, models.arguments(), List.of(options), "--out", out));
            check(List.of(SavedResult.read(out)), "tandem run");
            return seconds;
        };
    }

    /** Runs {@code tandem rti} and a {@code tandem join} for each federate in new JVMs, and returns the seconds until all have exited. */
    Bench.TimedRun asPartners(Sync sync, Duration reconnect, Optional<Path> journal) {
        return () -> {
            int port = Programs.freePort();
            String patience = "--reconnect=" + reconnect.toSeconds() + "s";
            List<String> journalOption =
                    journal.map(folder -> "--journal=" + folder).stream().toList();
            List<List<String>> commands = new ArrayList<>();
            commands.add(Programs.tandem("rti", file, "--listen", port, "--sync", sync, patience, journalOption));
            List<Path> folders = new ArrayList<>();
            for (String name : scenario.federates().keySet()) {
                Path out = bench.scratch.file("partner-" + name);
                folders.add(out);
                commands.add(Programs.tandem("join", file, "--as", name, "--connect", port, patience, "--out", out));
            }
            double seconds = Programs.secondsTogether(commands);
            check(folders.stream().map(SavedResult::read).toList(), "tandem join");
            return seconds;
        };
    }

    /** Runs all the federates in one JVM, on the user's RTI. */
    Bench.TimedRun onHla(JvmPool pool, OptionalInt lookahead) {
        return () -> run(pool, List.of(List.of("run", "--transport=hla", "--rti-whole-steps")), lookahead);
    }

    /** Runs each federate in its own process, on the user's RTI. */
    Bench.TimedRun acrossHla(JvmPool pool, OptionalInt lookahead) {
        return () -> joined(pool, lookahead, List.of("--transport=hla", "--rti-whole-steps"));
    }

    private double joined(JvmPool pool, OptionalInt lookahead, List<String> options)
            throws IOException, InterruptedException {
        return run(
                pool,
                scenario.federates().keySet().stream()
                        .map(name -> Stream.concat(Stream.of("join", "--as=" + name), options.stream())
                                .toList())
                        .toList(),
                lookahead);
    }

    /** Runs the commands, and returns the seconds that the slowest took from their common start. */
    private double run(JvmPool pool, List<List<String>> commands, OptionalInt lookahead)
            throws IOException, InterruptedException {
        models.lookahead = lookahead.isPresent() ? Integer.toString(lookahead.getAsInt()) : null;
        List<Path> folders = IntStream.range(0, commands.size())
                .mapToObj(i -> bench.scratch.file("out" + i))
                .toList();
        pool.run(IntStream.range(0, commands.size())
                .mapToObj(i -> Stream.of(
                                commands.get(i),
                                models.arguments(),
                                List.of("--summary-only", "--out=" + folders.get(i), "--", file.toString()))
                        .flatMap(List::stream)
                        .toList())
                .toList());
        List<SavedResult> results = folders.stream().map(SavedResult::read).toList();
        check(results, String.join(" ", commands.get(0)));
        return results.stream().mapToDouble(SavedResult::wallSeconds).max().orElseThrow();
    }

    private Federation federation(OptionalInt lookahead) {
        return new Federation(
                scenario,
                packages::of,
                lookahead.stream()
                        .mapToLong(units ->
                                scenario.time().ticks(Node.option("--lookahead", Integer.toString(units), bench.log)))
                        .findFirst());
    }

    private double checked(String how, Outcome outcome) {
        require(
                outcome.results().equals(reference.results())
                        && outcome.delivered().equals(reference.delivered()),
                how);
        return outcome.wallTime().toNanos() / 1e9;
    }

    /** Checks that the summaries, taken together, have exactly the figures of the sequential run. */
    void check(List<SavedResult> results, String how) {
        Map<SavedResult.Key, Sample> figures = new HashMap<>();
        results.forEach(result -> figures.putAll(result.figures()));
        require(figures.equals(expected), how);
    }

    void require(boolean same, String how) {
        if (!same) {
            throw new FederationException(
                    "in " + bench.currentPoint() + ", " + how + " did not give the sequential result");
        }
    }

    private static void serve(RtiServer server) {
        try {
            server.run(Duration.ofMinutes(1));
        } catch (AbortedException | RefusedException | InterruptedException e) {
            // The RTI has told each federate the reason, and the federates report it.
        }
    }
}
