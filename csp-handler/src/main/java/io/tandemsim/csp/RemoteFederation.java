package io.tandemsim.csp;

import io.tandemsim.csp.internal.admission.AdmissionPolicy;
import io.tandemsim.csp.internal.handler.FederateBinding;
import io.tandemsim.csp.internal.link.Rosters;
import io.tandemsim.csp.internal.run.MonitorPackage;
import io.tandemsim.csp.internal.run.RemoteRun;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.Network;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.RemoteRti;
import io.tandemsim.rti.RtiServer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;

/** A scenario whose federates run in processes of their own, on this host or on others, and meet at one RTI. */
public final class RemoteFederation {
    /** The name under which a monitor joins. */
    public static final String MONITOR = Rosters.MONITOR;

    private final Scenario scenario;
    private final Network network;
    private final Consumer<String> log;
    private Onlooker onlooker = Onlooker.NONE;
    private boolean limitsWait;

    /**
     * How a federate finds the others.
     *
     * @param rti where the RTI listens
     * @param listen where peers reach this federate under CMB; by default, any port on loopback
     * @param patience how long to keep trying the RTI
     */
    public record Route(Endpoint rti, Optional<Endpoint> listen, Duration patience) {}

    /** Opens no model, so a party needs only its own model, and the RTI's host needs none. {@code log} takes lines for the user. */
    public RemoteFederation(Scenario scenario, Network network, Consumer<String> log) {
        this.scenario = scenario;
        this.network = network;
        this.log = log;
    }

    /** Sets the observer of the run's progress, and returns this federation. */
    public RemoteFederation watchedBy(Onlooker watcher) {
        onlooker = watcher;
        return this;
    }

    /**
     * Makes a {@link Route}'s patience the limit of the whole wait for the start, and returns this federation. Otherwise, once the RTI has
     * answered, only the RTI limits the wait for the other federates.
     */
    public RemoteFederation limitingWaitForOthers() {
        limitsWait = true;
        return this;
    }

    /**
     * Binds the federation's RTI.
     *
     * @param sync how federates keep time unless they say otherwise; with none, the first to join settles it
     * @param awaitMonitor whether the start waits for a monitor
     * @param progress is told who has joined and who is missing
     */
    public RtiServer serve(Endpoint listen, Optional<Sync> sync, boolean awaitMonitor, Consumer<String> progress) {
        return serve(listen, sync, awaitMonitor, Optional.empty(), progress);
    }

    /**
     * Binds the federation's RTI, which may keep a journal in a folder. A federate or an RTI that has crashed can then be started again, and
     * the run goes on.
     */
    public RtiServer serve(
            Endpoint listen,
            Optional<Sync> sync,
            boolean awaitMonitor,
            Optional<Path> journal,
            Consumer<String> progress) {
        AdmissionPolicy admission = new AdmissionPolicy(
                scenario, new AdmissionPolicy.Options(sync, awaitMonitor, journal.isPresent()), log, onlooker);
        return new RtiServer(
                Rosters.served(scenario, awaitMonitor), admission, listen, network, journal, progress, log);
    }

    /**
     * Runs one federate to the end, or until the federation fails; the outcome says which.
     *
     * @param sync how to keep time; with none, as the federation does
     * @throws RefusedException if it is not let in
     */
    public Outcome join(
            Federate federate, Csp csp, Optional<Sync> sync, OptionalLong lookaheadCap, Route route, Trace trace)
            throws InterruptedException {
        FederateBinding binding = FederateBinding.of(scenario, federate, csp, lookaheadCap);
        binding.warnings(scenario).forEach(warning -> log.accept("warning: " + warning));
        return runOf(binding, route).runFederate(federate, sync, lookaheadCap, trace);
    }

    /**
     * Watches every entity transfer, without changing any result.
     *
     * @param transfers is given the arrivals in their proper order, a window at a time
     * @throws FederationException if the federation fails
     */
    public void monitor(Route route, Consumer<List<Arrival>> transfers) throws InterruptedException {
        FederateBinding binding = new FederateBinding(
                MONITOR, new MonitorPackage(transfers), List.of(), scenario.links(), Optional.empty());
        try (RemoteRun run = runOf(binding, route)) {
            run.run(Optional.empty(), plan -> binding);
            run.failure().ifPresent(failure -> {
                throw failure;
            });
        }
    }

    private RemoteRun runOf(FederateBinding binding, Route route) {
        return new RemoteRun(
                scenario,
                binding,
                route,
                limitsWait,
                () -> RemoteRti.connect(route.rti(), binding.name(), network, route.patience(), log),
                log,
                onlooker);
    }
}
