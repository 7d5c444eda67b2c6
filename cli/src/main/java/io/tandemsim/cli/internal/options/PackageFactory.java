package io.tandemsim.cli.internal.options;

import io.tandemsim.cli.internal.files.Installation;
import io.tandemsim.csp.Adapters;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Federation;
import io.tandemsim.csp.Onlooker;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Trace;
import io.tandemsim.csp.internal.adapter.PackageContext;
import io.tandemsim.csp.internal.adapter.factory.AdapterFactory;
import io.tandemsim.cspe.Emulator;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.internal.text.ErrorList;
import java.time.Duration;
import java.util.Collection;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Creates the simulation package for each of the given federates, whatever its kind. No other federate's model is
 * opened.
 */
public final class PackageFactory {
    private final Scenario scenario;
    private final Emulator emulator;

    public PackageFactory(Scenario scenario, Collection<Federate> federates, Duration eventCost) {
        this(
                scenario,
                new Emulator(
                        scenario,
                        federates.stream().filter(PackageFactory::isEmulated).toList(),
                        eventCost));
    }

    private PackageFactory(Scenario scenario, Emulator emulator) {
        this.scenario = scenario;
        this.emulator = emulator;
    }

    /** Checks every federate's model or settings, and throws all their errors together. Nothing is run. */
    public static void checkAll(Scenario scenario) {
        ErrorList errors = new ErrorList();
        errors.check(() -> new PackageFactory(scenario, scenario.federates().values(), Duration.ZERO));
        for (Federate federate : scenario.federates().values()) {
            if (!isEmulated(federate) && federate.kind() != Federate.Kind.EXTERNAL) {
                errors.check(() -> Adapters.packageOf(scenario, federate));
            }
        }
        errors.throwIfAny();
    }

    /** Has each package that can do so load its model without running it, and throws all their errors together. */
    public static void checkModels(Scenario scenario) {
        ErrorList errors = new ErrorList();
        scenario.federates()
                .values()
                .forEach(federate -> errors.check(() -> AdapterFactory.checkModel(scenario, federate)));
        errors.throwIfAny();
    }

    public PackageFactory replication(int number) {
        return new PackageFactory(scenario.replication(number), emulator.replication(number));
    }

    public boolean areAllEmulated() {
        return scenario.federates().values().stream().allMatch(PackageFactory::isEmulated);
    }

    /** Returns a new package, which has been checked but not yet started. */
    public Csp of(Federate federate) {
        return of(federate, () -> new PackageContext(Optional.empty(), Optional.empty(), Installation.clients()));
    }

    /** The same, for a command that keeps a package's prints or may let the user start it. The emulator needs no context. */
    public Csp of(Federate federate, Supplier<PackageContext> context) {
        return isEmulated(federate)
                ? emulator.packageOf(federate)
                : AdapterFactory.packageOf(scenario, federate, context.get());
    }

    /** Runs on one event list if the emulator has every model, and otherwise in lock step. */
    public Outcome runSequentially(Supplier<Federation> federation, Function<Federate, Trace> traces, Onlooker onlooker)
            throws InterruptedException {
        return areAllEmulated()
                ? emulator.runSequentially(traces, onlooker)
                : federation.get().runInLockStep(traces);
    }

    private static boolean isEmulated(Federate federate) {
        return federate.kind() == Federate.Kind.MODEL;
    }
}
