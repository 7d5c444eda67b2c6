package io.tandemsim.cli;

import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Trace;
import io.tandemsim.cspe.Emulator;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import java.time.Duration;
import java.util.Collection;
import java.util.function.Function;

/** The package for each of some federates, whatever its kind. No other federate's model is opened. */
final class Packages {
    private final Emulator emulator;

    Packages(Scenario scenario, Collection<Federate> federates, Duration eventCost) {
        this.emulator = new Emulator(
                scenario,
                federates.stream()
                        .filter(federate -> federate.kind() == Federate.Kind.MODEL)
                        .toList(),
                eventCost);
    }

    /** A new package, checked but not yet started. */
    Csp of(Federate federate) {
        return switch (federate.kind()) {
            case MODEL -> emulator.packageOf(federate);
            case EXTERNAL ->
                throw federate.settings()
                        .error(federate.name() + " is external, so there is nothing here to run. Give it a model");
            default ->
                throw federate.settings().error("'" + federate.kind().keyword() + "' federates are not supported yet");
        };
    }

    Outcome runSequentially(Function<Federate, Trace> traces) throws InterruptedException {
        return emulator.runSequentially(traces);
    }
}
