package io.tandemsim.cli;

import io.tandemsim.csp.Federation;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Sync;
import io.tandemsim.csp.Trace;
import io.tandemsim.cspe.Emulator;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** A scenario whose models have all been checked, with a package for each federate. */
final class Simulation {
    private final Scenario scenario;
    private final Emulator emulator;
    private final OptionalLong lookaheadCap;
    private final Consumer<String> warnings;

    Simulation(ScenarioOptions options, Duration eventCost, PrintWriter err) {
        Set<String> given = new HashSet<>();
        this.warnings = warning -> {
            if (given.add(warning)) {
                err.println("warning: " + warning);
            }
        };
        this.scenario = options.read(warnings);
        this.lookaheadCap = options.lookaheadCap(scenario, warnings);
        for (Federate federate : scenario.federates().values()) {
            if (federate.kind() != Federate.Kind.MODEL) {
                throw federate.settings()
                        .error("'" + federate.kind().keyword() + "' federates are not supported yet; " + federate.name()
                                + " needs a 'model'");
            }
        }
        this.emulator = new Emulator(scenario, scenario.federates().values(), eventCost);
    }

    Scenario scenario() {
        return scenario;
    }

    Federation federation() {
        return new Federation(scenario, emulator::packageOf, lookaheadCap);
    }

    /** Refuses a way of keeping time that cannot run this scenario, and warns of one that may not. */
    void check(SyncOption sync) {
        sync.protocol().ifPresent(protocol -> federation().check(protocol).forEach(warnings));
    }

    Outcome run(SyncOption sync, Function<Federate, Trace> traces) throws InterruptedException {
        Optional<Sync> protocol = sync.protocol();
        return protocol.isEmpty()
                ? emulator.runSequentially(traces)
                : federation().runOnThreads(protocol.get(), Runtime.getRuntime().availableProcessors(), traces);
    }

    /** Runs, and writes the trace to a file. Its parts are kept beside it until they are merged. */
    Outcome run(SyncOption sync, Path trace) throws InterruptedException, IOException {
        try (TraceFile file = new TraceFile(scenario, trace)) {
            Outcome outcome = run(sync, file::of);
            file.merge();
            return outcome;
        }
    }
}
