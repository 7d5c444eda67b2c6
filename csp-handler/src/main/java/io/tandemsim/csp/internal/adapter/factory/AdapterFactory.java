package io.tandemsim.csp.internal.adapter.factory;

import io.tandemsim.csp.Csp;
import io.tandemsim.csp.internal.adapter.Copies;
import io.tandemsim.csp.internal.adapter.PackageContext;
import io.tandemsim.csp.internal.adapter.jaamsim.JaamSimPackage;
import io.tandemsim.csp.internal.adapter.java.JavaCsp;
import io.tandemsim.csp.internal.adapter.process.ProcessPackage;
import io.tandemsim.csp.internal.adapter.simul8.Simul8Package;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;

/** Makes the package of a {@code process}, {@code java}, {@code jaamsim} or {@code simul8} federate. */
public final class AdapterFactory {
    private AdapterFactory() {}

    /** Checks a federate's settings, and makes its package. No command or model runs until the package is opened. */
    public static Csp packageOf(Scenario scenario, Federate federate, PackageContext context) {
        if (federate.kind() != Federate.Kind.MODEL && federate.kind() != Federate.Kind.EXTERNAL) {
            Copies.of(federate);
        }
        return switch (federate.kind()) {
            case PROCESS -> ProcessPackage.of(scenario, federate, context);
            case JAVA ->
                JaamSimPackage.runs(federate)
                        ? JaamSimPackage.of(scenario, federate)
                        : new JavaCsp(scenario, federate, context);
            case SIMUL8 -> Simul8Package.of(scenario, federate);
            case EXTERNAL ->
                throw federate.settings()
                        .error(federate.name() + " is external, so there is nothing here to run. Give it a model");
            case MODEL -> throw new IllegalArgumentException("federate " + federate.name() + " is the emulator's");
        };
    }

    /** Checks a federate's model more deeply than {@link #packageOf} does, if its package can load one without running it. */
    public static void checkModel(Scenario scenario, Federate federate) {
        if (JaamSimPackage.runs(federate)) {
            JaamSimPackage.checkModel(scenario, federate);
        }
    }
}
