package io.tandemsim.csp;

import io.tandemsim.csp.internal.adapter.CommonSettings;
import io.tandemsim.csp.internal.adapter.PackageContext;
import io.tandemsim.csp.internal.adapter.factory.AdapterFactory;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.ScenarioException;
import java.util.List;
import java.util.Locale;

/** The packages that come with the handler: those of {@code process}, {@code java}, {@code jaamsim} and {@code simul8} federates. */
public final class Adapters {
    private Adapters() {}

    /**
     * Checks a federate's settings, and makes its package. No command or model runs until the package is opened.
     *
     * @throws ScenarioException if the settings are wrong, or the federate is external
     * @throws IllegalArgumentException if it is one for the emulator
     */
    public static Csp packageOf(Scenario scenario, Federate federate) {
        return AdapterFactory.packageOf(scenario, federate, PackageContext.NONE);
    }

    /** What the scenario says that such a federate shares. None of its files need be at hand. */
    public static Interests interests(Scenario scenario, Federate federate) {
        List<String> keys = federate.settings().entries().stream()
                .map(entry -> entry.key().name().toLowerCase(Locale.ROOT))
                .toList();
        return CommonSettings.interests(federate.settings().fields(federate.name(), keys), scenario, federate);
    }
}
