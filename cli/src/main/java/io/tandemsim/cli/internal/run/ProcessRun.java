package io.tandemsim.cli.internal.run;

import io.tandemsim.cli.internal.command.FailureReport;
import io.tandemsim.cli.internal.files.ModelLogs;
import io.tandemsim.cli.internal.files.ScratchFolder;
import io.tandemsim.cli.internal.jvm.ChildJvm;
import io.tandemsim.cli.internal.jvm.ChildJvms;
import io.tandemsim.cli.internal.trace.TraceFile;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Onlooker;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.RemoteFederation;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Sync;
import io.tandemsim.csp.Traffic;
import io.tandemsim.csp.internal.RunListener;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.Network;
import io.tandemsim.rti.RtiServer;
import io.tandemsim.rti.internal.thread.Uninterruptibly;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A run with the RTI in this process, and a child process for each federate. They connect over loopback, with a new
 * secret for each run.
 */
final class ProcessRun {

    /** How long processes get to save their results: after the end, after a failure, and after Ctrl-C. */
    private static final Duration AFTER_END = Duration.ofMinutes(1);

    private static final Duration AFTER_FAILURE = Duration.ofSeconds(3);
    private static final Duration AFTER_INTERRUPT = Duration.ofSeconds(8);

    private static final Duration POLL_INTERVAL = Duration.ofMillis(100);

    private final Scenario scenario;
    private final Sync sync;
    private final List<String> sharedArguments;
    private final ScratchFolder scratch;
    private final Duration maxWait;
    private final Duration timeout;
    private final Duration reconnect;
    private final Map<Federate, ChildJvm> processes = new LinkedHashMap<>();

    /** {@code sharedArguments} are the options and scenario file that every federate's process is given. */
    ProcessRun(
            Scenario scenario,
            Sync sync,
            List<String> sharedArguments,
            ScratchFolder scratch,
            Duration maxWait,
            Duration timeout,
            Duration reconnect) {
        this.maxWait = maxWait;
        this.timeout = timeout;
        this.reconnect = reconnect;
        this.scenario = scenario;
        this.sync = sync;
        this.sharedArguments = sharedArguments;
        this.scratch = scratch;
    }

    Outcome run(TraceFile trace, ModelLogs logs, Onlooker onlooker, Consumer<String> log)
            throws IOException, InterruptedException {
        Network network = Network.loopbackWithNewSecret().withTimeout(timeout).withReconnect(reconnect);
        RemoteFederation federation = new RemoteFederation(scenario, network, log).watchedBy(onlooker);
        ChildWarnings warnings = new ChildWarnings(
                scenario.federates().values().stream().map(this::warnings).toList(), log);
        try (warnings;
                ChildJvms children = ChildJvms.in(scratch);
                RtiServer server = federation.serve(Endpoint.loopback(0), Optional.of(sync), false, progress -> {})) {

            for (Federate federate : scenario.federates().values()) {
                Files.deleteIfExists(outcome(federate));
                ChildJvm child = children.start(
                        arguments(federate, server.endpoint(), trace, logs), network.secretFor(federate.name()));
                processes.put(federate, child);
                child.abortIfItFails("federate " + federate.name(), server::abort);
            }
            long start = System.nanoTime();
            Duration wallTime;
            try {
                wallTime = server.run(maxWait);
            } catch (AbortedException e) {
                // Ctrl-C reaches the children too, so their failure may come just before this thread's interrupt.
                awaitExit(children, AFTER_FAILURE);
                return gather(Duration.ofNanos(System.nanoTime() - start), Optional.ofNullable(e.getMessage()));
            } catch (InterruptedException e) {
                String reason = FailureReport.of(e).message();
                server.abort(reason);
                awaitExit(children, AFTER_INTERRUPT);
                return gather(Duration.ofNanos(System.nanoTime() - start), Optional.of(reason));
            }
            awaitOutcomes(children);
            Outcome outcome = gather(wallTime, Optional.empty());
            if (outcome.failure().isPresent()) {
                // A child says why it has no results only as it exits.
                awaitExit(children, AFTER_FAILURE);
                return gather(wallTime, Optional.empty());
            }
            RunListener.tell(onlooker, outcome);
            awaitOwnWork(children);
            return outcome;
        }
    }

    private static void awaitExit(ChildJvms children, Duration limit) {
        Uninterruptibly.await(limit, nanos -> children.awaitExit(Duration.ofNanos(nanos)));
    }

    private void awaitOutcomes(ChildJvms children) {
        long deadline = System.nanoTime() + AFTER_END.toNanos();
        while (System.nanoTime() - deadline < 0
                && processes.entrySet().stream()
                        .anyMatch(child -> child.getValue().isAlive() && !Files.exists(outcome(child.getKey())))) {
            awaitExit(children, POLL_INTERVAL);
        }
    }

    /** A child lives on while its model's program does work of its own, and tells the user of that wait itself. */
    private static void awaitOwnWork(ChildJvms children) {
        try {
            children.awaitExit(Uninterruptibly.FOR_EVER);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private List<String> arguments(Federate federate, Endpoint rti, TraceFile trace, ModelLogs logs) {
        List<String> arguments = new ArrayList<>(List.of(
                FederateCommand.NAME,
                "--as=" + federate.name(),
                "--connect=" + rti,
                "--sync=" + sync,
                "--timeout=" + timeout.toMillis() + "ms",
                "--reconnect=" + reconnect.toMillis() + "ms",
                "--printed=" + logs.fileOf(federate),
                "--warnings=" + warnings(federate),
                "--outcome=" + outcome(federate)));
        trace.path().ifPresent(file -> arguments.add("--trace=" + file));
        arguments.addAll(sharedArguments);
        return arguments;
    }

    private Path warnings(Federate federate) {
        return scratch.file("warnings." + federate.index());
    }

    private Outcome gather(Duration wallTime, Optional<String> abort) throws IOException {
        Map<Federate, Results> results = new LinkedHashMap<>();
        Map<Link, Long> delivered = new HashMap<>();
        Map<Federate, Duration> inPackage = new HashMap<>();
        Traffic traffic = Traffic.NONE;
        boolean anything = false;
        for (Federate federate : processes.keySet()) {
            if (Files.exists(outcome(federate))) {
                OutcomeFile part = OutcomeFile.read(outcome(federate));
                anything = true;
                traffic = traffic.plus(part.traffic());
                part.delivered()
                        .forEach((link, count) -> delivered.put(scenario.links().get(link), count));
                if (part.results().isPresent()) {
                    results.put(federate, part.results().get());
                    inPackage.put(federate, part.inPackage());
                }
            }
        }
        Optional<String> failure = abort.or(() -> processes.keySet().stream()
                .filter(federate -> !results.containsKey(federate))
                .findFirst()
                .map(federate -> "federate " + federate.name() + " reached the end but gave no results"));
        if (failure.isEmpty()) {
            return new Outcome(Optional.of(sync), wallTime, results, delivered, traffic, inPackage, Optional.empty());
        }
        FederationException explained = new FederationException(explain(failure.get()));
        if (!anything) {
            throw explained;
        }
        return new Outcome(Optional.of(sync), wallTime, results, Map.of(), traffic, inPackage, Optional.of(explained));
    }

    /**
     * Returns the cause that a failed federate reported. Federates do not tell the RTI their causes, which could give a
     * model away, but here every model is the user's own. If no federate's model failed, this returns the RTI's reason,
     * with the last output of each federate that the reason names and that has more to say.
     */
    private String explain(String reason) throws IOException {
        StringBuilder text = new StringBuilder(reason);
        for (Map.Entry<Federate, ChildJvm> child : processes.entrySet()) {
            String name = child.getKey().name();
            Optional<FailureReport> report = child.getValue().failure();
            if (report.isPresent() && report.get().kind() == FailureReport.Kind.RUN_FAILED) {
                return report.get().message();
            }
            boolean repeatsReason = report.isPresent() && report.get().message().startsWith(reason);
            if (reason.contains("federate " + name) && !repeatsReason) {
                text.append(child.getValue().lastOutput(name));
            }
        }
        return text.toString();
    }

    private Path outcome(Federate federate) {
        return scratch.file("outcome." + federate.index());
    }
}
