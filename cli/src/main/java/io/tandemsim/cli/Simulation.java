package io.tandemsim.cli;

import io.tandemsim.csp.Federation;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Sync;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** A scenario whose models have all been checked, with a package for each federate. */
final class Simulation {
    private final Subcommand command;
    private final List<String> arguments = new ArrayList<>();
    private final Scenario scenario;
    private final Packages packages;
    private final OptionalLong lookaheadCap;
    private Federation federation;
    private boolean spent;

    Simulation(Subcommand command, ScenarioOptions input, ModelOptions models) {
        this.command = command;
        this.scenario = input.read(command::warn);
        this.lookaheadCap = models.lookaheadCap(scenario, command::warn);
        this.packages = new Packages(scenario, scenario.federates().values(), models.eventCost);
        this.federation = new Federation(scenario, packages::of, lookaheadCap);
        arguments.addAll(models.arguments());
        arguments.addAll(input.arguments());
    }

    Scenario scenario() {
        return scenario;
    }

    Federation federation() {
        return federation;
    }

    /** Refuses a way of keeping time that cannot run this scenario, and warns of one that may not. */
    void check(SyncOption sync, TransportOption transport) {
        if (sync == SyncOption.SEQUENTIAL || transport != TransportOption.HLA) {
            federation.requireAllHere();
            sync.protocol().ifPresent(protocol -> federation.check(protocol).forEach(command::warn));
        }
    }

    /** Runs, and writes the trace if a file is given for it. */
    Report run(SyncOption how, RunOptions options, Scratch scratch, Optional<Path> traceFile)
            throws InterruptedException, IOException {
        // A package runs only once.
        federation = spent ? new Federation(scenario, packages::of, lookaheadCap) : federation;
        spent = true;
        Optional<Sync> sync = how.protocol();
        TransportOption transport = options.transport;
        try (TraceFile trace = new TraceFile(scenario, traceFile)) {
            Outcome outcome;
            if (sync.isEmpty()) {
                outcome = packages.runSequentially(federation, trace::of);
            } else if (transport == TransportOption.TCP) {
                outcome = new ProcessRun(
                                scenario,
                                sync.get(),
                                arguments,
                                scratch,
                                options.waits.patience,
                                options.waits.timeout(command))
                        .run(trace, command::log);
            } else if (transport == TransportOption.HLA) {
                boolean alone = scenario.federates().values().stream()
                        .noneMatch(federate -> federate.kind() == Federate.Kind.EXTERNAL);
                outcome = federation.runOn(
                        options.rti.load(alone), options.waits.terms(sync.get(), command), trace::of, command::log);
            } else {
                int threads = Runtime.getRuntime().availableProcessors();
                outcome = federation.runOnThreads(sync.get(), threads, trace::of, command::log);
            }
            trace.merge(outcome);
            return new Report(scenario, transport, outcome);
        }
    }
}
