package io.tandemsim.cli.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tandemsim.cli.internal.files.ScratchFolder;
import io.tandemsim.cli.internal.jvm.ChildJvms;
import io.tandemsim.cli.internal.trace.TraceFile;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Onlooker;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.RemoteFederation;
import io.tandemsim.csp.Sync;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.Network;
import io.tandemsim.rti.RtiServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** A run with the RTI in this process, and a process for each federate. They talk over loopback, with a fresh secret. */
final class ProcessRun {

    /** How long processes get to save their results: after the end, and after a failure. */
    private static final Duration AFTER_END = Duration.ofMinutes(1);

    private static final Duration AFTER_FAILURE = Duration.ofMillis(2500);
    private static final int LAST_LINES = 10;

    private final Scenario scenario;
    private final Sync sync;
    private final List<String> sharedArguments;
    private final ScratchFolder scratch;
    private final Duration maxWait;
    private final Duration timeout;
    private final Map<Federate, Process> processes = new LinkedHashMap<>();

    /** {@code sharedArguments} are the options and scenario file that every federate's process is given. */
    ProcessRun(
            Scenario scenario,
            Sync sync,
            List<String> sharedArguments,
            ScratchFolder scratch,
            Duration maxWait,
            Duration timeout) {
        this.maxWait = maxWait;
        this.timeout = timeout;
        this.scenario = scenario;
        this.sync = sync;
        this.sharedArguments = sharedArguments;
        this.scratch = scratch;
    }

    Outcome run(TraceFile trace, Onlooker onlooker, Consumer<String> log) throws IOException, InterruptedException {
        Network network = Network.loopbackWithNewSecret().withTimeout(timeout);
        RemoteFederation federation = new RemoteFederation(scenario, network, log).watchedBy(onlooker);
        try (ChildJvms children = new ChildJvms();
                RtiServer server = federation.serve(Endpoint.loopback(0), Optional.of(sync), false, progress -> {})) {
            scratch.beforeRemoval(children::close);
            for (Federate federate : scenario.federates().values()) {
                Files.deleteIfExists(outcome(federate));
                Process process = children.start(
                        arguments(federate, server.endpoint(), trace),
                        network.secretFor(federate.name()),
                        output(federate));
                processes.put(federate, process);
                watch(federate, process, server);
            }
            long start = System.nanoTime();
            try {
                Duration wallTime = server.run(maxWait);
                children.awaitExit(AFTER_END);
                return gather(wallTime, unfinished());
            } catch (AbortedException e) {
                children.awaitExit(AFTER_FAILURE);
                return gather(Duration.ofNanos(System.nanoTime() - start), Optional.ofNullable(e.getMessage()));
            }
        }
    }

    private List<String> arguments(Federate federate, Endpoint rti, TraceFile trace) {
        List<String> arguments = new ArrayList<>(List.of(
                FederateCommand.NAME,
                "--as=" + federate.name(),
                "--connect=" + rti,
                "--sync=" + sync,
                "--timeout=" + timeout.toMillis() + "ms",
                "--outcome=" + outcome(federate)));
        trace.part(federate).ifPresent(part -> arguments.add("--trace-part=" + part));
        arguments.addAll(sharedArguments);
        return arguments;
    }

    /** The RTI would wait for a process that dies before it has connected. */
    @SuppressWarnings("FutureReturnValueIgnored") // Aborting cannot fail.
    private static void watch(Federate federate, Process process, RtiServer server) {
        process.onExit().thenRun(() -> {
            if (process.exitValue() != 0) {
                server.abort(
                        "lost federate " + federate.name() + ": its process ended with status " + process.exitValue());
            }
        });
    }

    private Optional<String> unfinished() {
        return processes.keySet().stream()
                .filter(federate -> !Files.exists(outcome(federate)))
                .findFirst()
                .map(federate -> "federate " + federate.name() + " reached the end but gave no results");
    }

    private Outcome gather(Duration wallTime, Optional<String> failure) throws IOException {
        OutcomeFile outcomes = new OutcomeFile(scenario);
        boolean anything = false;
        for (Federate federate : processes.keySet()) {
            if (Files.exists(outcome(federate))) {
                outcomes.add(federate, outcome(federate));
                anything = true;
            }
        }
        if (failure.isEmpty()) {
            return outcomes.total(sync, wallTime, Optional.empty());
        }
        FederationException explained = new FederationException(explain(failure.get()));
        if (!anything) {
            throw explained;
        }
        return outcomes.total(sync, wallTime, Optional.of(explained));
    }

    /** Federates keep their causes from each other, but all of them are this user's own. */
    private String explain(String reason) throws IOException {
        StringBuilder text = new StringBuilder(reason);
        for (Federate federate : processes.keySet()) {
            List<String> lines = new String(Files.readAllBytes(output(federate)), UTF_8)
                    .lines()
                    .toList();
            String last = lines.isEmpty() ? "" : lines.get(lines.size() - 1).replaceFirst("^error: ", "");
            String own = "error: federate " + federate.name() + " failed: ";
            List<String> cause =
                    lines.stream().dropWhile(line -> !line.startsWith(own)).toList();
            if (!cause.isEmpty()) {
                return String.join("\n", cause).substring("error: ".length());
            }
            if (reason.contains("federate " + federate.name()) && !last.equals(reason)) {
                lines.subList(Math.max(0, lines.size() - LAST_LINES), lines.size())
                        .forEach(line -> text.append("\n  ")
                                .append(federate.name())
                                .append(": ")
                                .append(line));
            }
        }
        return text.toString();
    }

    private Path outcome(Federate federate) {
        return scratch.file("outcome." + federate.index());
    }

    private Path output(Federate federate) {
        return scratch.file("output." + federate.index());
    }
}
