package io.tandemsim.rti;

import io.tandemsim.rti.internal.hla.HlaBackend;
import io.tandemsim.rti.internal.hla.RtiDiagnostics;
import io.tandemsim.rti.internal.hla.binding.HlaApi;
import io.tandemsim.rti.internal.hla.binding.HlaException;
import io.tandemsim.rti.internal.hla.binding.HlaListener;
import io.tandemsim.rti.internal.hla.binding.RtiAmbassador;
import java.util.Optional;
import java.util.function.Consumer;

/** An IEEE 1516e RTI that the user has supplied, such as Portico. */
public final class HlaRti {
    private final HlaApi api;
    private final String settings;

    private HlaRti(HlaApi api, String settings) {
        this.api = api;
        this.settings = settings;
    }

    /**
     * Binds to the first RTI that a class loader offers. Portico works only from the JVM's own class path.
     *
     * @param settings the RTI's local settings designator, or empty for its defaults
     * @throws RefusedException if there is none
     */
    public static HlaRti load(ClassLoader loader, String settings) {
        try {
            return new HlaRti(HlaApi.load(loader), settings);
        } catch (HlaException e) {
            throw new RefusedException("found no IEEE 1516e RTI: " + e.getMessage(), e);
        }
    }

    /** The RTI's name and version. */
    public String name() {
        return api.name() + " " + api.version();
    }

    /** Why this RTI's next event request (NER) must not be used, if it is known to be faulty. */
    public Optional<String> nextEventFault() {
        return api.name().equalsIgnoreCase("portico")
                ? Optional.of(
                        "Portico's nextMessageRequest looks at its queue only once, and then grants past messages that come later")
                : Optional.empty();
    }

    /**
     * Connects one federate.
     *
     * @throws RefusedException if the RTI cannot be reached
     */
    public HlaSession connect(HlaPlan plan, HlaSession.Manners manners) {
        return new HlaSession(new HlaBackend(this::ambassador, plan, manners));
    }

    /** Tests each time service in a small federation of its own, and reports each result as soon as it is known. */
    public void diagnose(Consumer<Diagnosis> report) throws InterruptedException {
        new RtiDiagnostics(this::ambassador).runAll(report);
    }

    private RtiAmbassador ambassador(HlaListener listener) {
        try {
            return api.connect(listener, settings);
        } catch (HlaException e) {
            throw new RefusedException("cannot connect to " + name() + ": " + e.getMessage(), e);
        }
    }
}
