package io.tandemsim.cli;

import io.tandemsim.csp.Adapters;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Federation;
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
    private final Scenario scenario;
    private final Emulator emulator;

    Packages(Scenario scenario, Collection<Federate> federates, Duration eventCost) {
        this.scenario = scenario;
        this.emulator = new Emulator(
                scenario, federates.stream().filter(Packages::isEmulated).toList(), eventCost);
    }

    /** A new package, checked but not yet started. */
    Csp of(Federate federate) {
        return isEmulated(federate) ? emulator.packageOf(federate) : Adapters.packageOf(scenario, federate);
    }

    /** Runs on one event list if the emulator has every model, and otherwise in lock step. */
    Outcome runSequentially(Federation federation, Function<Federate, Trace> traces) throws InterruptedException {
        return scenario.federates().values().stream().allMatch(Packages::isEmulated)
                ? emulator.runSequentially(traces)
                : federation.runInLockStep(traces);
    }

    private static boolean isEmulated(Federate federate) {
        return federate.kind() == Federate.Kind.MODEL;
    }
}
