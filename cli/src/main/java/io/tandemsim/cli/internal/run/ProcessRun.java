package io.tandemsim.cli.internal.run;

import io.tandemsim.cli.internal.command.FailureReport;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.jvm.ChildJvm;
import io.tandemsim.cli.internal.jvm.ChildJvms;
import io.tandemsim.cli.internal.jvm.JavaCommand;
import io.tandemsim.cli.internal.study.Replications;
import io.tandemsim.csp.Onlooker;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Sync;
import io.tandemsim.csp.internal.RunListener;
import io.tandemsim.csp.internal.study.StudyServer;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.Network;
import io.tandemsim.rti.RtiServer;
import io.tandemsim.rti.internal.thread.Uninterruptibly;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Runs replications with the RTI in this process, and a child process for each federate. The children are started for the first replication, and
 * kept for the others. They connect over loopback, with a new secret for each command. Several threads may run replications at once.
 */
final class ProcessRun implements AutoCloseable {
    /** How long processes get to save their results: after the end, after a failure, and after Ctrl-C. */
    private static final Duration AFTER_END = Duration.ofMinutes(1);

    private static final Duration AFTER_FAILURE = Duration.ofSeconds(3);
    private static final Duration AFTER_INTERRUPT = Duration.ofSeconds(8);

    /** {@code sharedArguments} are the options and scenario file that every federate's process is given. */
    record Settings(Sync sync, List<String> sharedArguments, Duration maxWait, Duration timeout, Duration reconnect) {}

    private final Scenario scenario;
    private final Replications.Plan plan;
    private final Settings settings;
    private final RunFiles files;
    private final Network network;
    private final ChildJvms children;
    private final ChildWarnings warnings;
    private final StudyServer server;
    private final Map<ChildFiles, ChildJvm> processes = new LinkedHashMap<>();
    private volatile boolean running;
    private volatile boolean unresponsive;

    ProcessRun(Scenario scenario, Replications.Plan plan, Settings settings, RunFiles files, Subcommand command)
            throws IOException {
        this.scenario = scenario;
        this.plan = plan;
        this.settings = settings;
        this.files = files;
        this.network =
                Network.loopbackWithNewSecret().withTimeout(settings.timeout).withReconnect(settings.reconnect);
        this.children = ChildJvms.in(files.scratch());
        StudyServer.Options options =
                new StudyServer.Options(Endpoint.loopback(0), network, Optional.of(settings.sync), settings.maxWait);
        this.server = new StudyServer(scenario, plan.range(), options, progress -> {}, command::log);
        this.warnings = new ChildWarnings(childFiles().map(ChildFiles::warnings).toList(), command::warn);
    }

    Outcome run(int number, Onlooker onlooker) throws IOException, InterruptedException {
        startOnce();
        ChildOutcomes outcomes = new ChildOutcomes(scenario, settings.sync, processes, number);
        long start = System.nanoTime();
        try (outcomes) {
            try {
                return finish(outcomes, serve(number, onlooker), onlooker);
            } catch (AbortedException e) {
                // Ctrl-C reaches the children too, so their failure may come just before this thread's interrupt.
                unresponsive |= !outcomes.awaitEnded(AFTER_FAILURE);
                return outcomes.gather(
                        Duration.ofNanos(System.nanoTime() - start), Optional.ofNullable(e.getMessage()));
            } catch (InterruptedException e) {
                unresponsive |= !outcomes.awaitEnded(AFTER_INTERRUPT);
                return outcomes.gather(
                        Duration.ofNanos(System.nanoTime() - start),
                        Optional.of(FailureReport.of(e).message()));
            }
        }
    }

    /** The children get a moment to leave by themselves, since killing one would kill what its model has left running on purpose. */
    @Override
    public void close() {
        try (warnings;
                children;
                server) {
            if (running && !unresponsive) {
                Uninterruptibly.await(AFTER_FAILURE, nanos -> {
                    server.dismiss();
                    return children.awaitExit(Duration.ofNanos(nanos));
                });
            }
        }
    }

    private Duration serve(int number, Onlooker onlooker) throws InterruptedException {
        RtiServer.Execution execution;
        try {
            execution = server.begin(number, onlooker);
        } catch (InterruptedException e) {
            server.abort(FailureReport.of(e).message());
            throw e;
        }
        running = true;
        try (execution) {
            try {
                return execution.awaitEnd();
            } catch (InterruptedException e) {
                execution.abort(FailureReport.of(e).message());
                throw e;
            }
        }
    }

    private Outcome finish(ChildOutcomes outcomes, Duration wallTime, Onlooker onlooker) throws IOException {
        outcomes.awaitFigures(AFTER_END);
        Outcome outcome = outcomes.gather(wallTime, Optional.empty());
        if (outcome.failure().isPresent()) {
            // A child says why it has no results only once its model has been closed.
            unresponsive |= !outcomes.awaitEnded(AFTER_FAILURE);
            return outcomes.gather(wallTime, Optional.empty());
        }
        RunListener.tell(onlooker, outcome);
        outcomes.awaitOwnWork();
        return outcome;
    }

    private synchronized void startOnce() throws IOException {
        if (!processes.isEmpty()) {
            return;
        }
        server.open();
        for (ChildFiles own : childFiles().toList()) {
            String name = own.federate().name();
            ChildJvm child = children.start(compilersFor(own.federate()), arguments(name), network.secretFor(name));
            processes.put(own, child);
            child.abortIfItFails("federate " + name, server::abort);
        }
    }

    /**
     * With no core to spare, the optimising compilers of all these JVMs cost more than they gain, even over a minute. A model that is itself Java
     * code may compute for hours, so its JVM keeps them.
     */
    private JavaCommand.Compilers compilersFor(Federate federate) {
        boolean crowded = scenario.federates().size() >= Runtime.getRuntime().availableProcessors();
        return crowded && federate.kind() != Federate.Kind.JAVA
                ? JavaCommand.Compilers.QUICK
                : JavaCommand.Compilers.ALL;
    }

    private Stream<ChildFiles> childFiles() {
        return scenario.federates().values().stream()
                .map(federate -> new ChildFiles(files.scratch().path(), federate));
    }

    private List<String> arguments(String federate) {
        List<String> arguments = new ArrayList<>(List.of(
                FederateProcess.NAME,
                "--as=" + federate,
                "--connect=" + server.endpoint(),
                "--sync=" + settings.sync.name(),
                "--timeout=" + settings.timeout.toMillis() + "ms",
                "--reconnect=" + settings.reconnect.toMillis() + "ms",
                "--count=" + plan.range().count(),
                "--at-once=" + plan.atOnce(),
                "--scratch=" + files.scratch().path()));
        files.trace().ifPresent(file -> arguments.add("--trace=" + file));
        arguments.addAll(settings.sharedArguments);
        return arguments;
    }
}
