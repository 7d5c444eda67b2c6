package io.tandemsim.csp.internal.run;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Onlooker;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.RemoteFederation;
import io.tandemsim.csp.Sync;
import io.tandemsim.csp.Trace;
import io.tandemsim.csp.Traffic;
import io.tandemsim.csp.internal.MemoryReserve;
import io.tandemsim.csp.internal.RunListener;
import io.tandemsim.csp.internal.admission.AgreedSettings;
import io.tandemsim.csp.internal.admission.JoinReply;
import io.tandemsim.csp.internal.admission.JoinRequest;
import io.tandemsim.csp.internal.handler.CspHandler;
import io.tandemsim.csp.internal.handler.Failures;
import io.tandemsim.csp.internal.handler.FederateBinding;
import io.tandemsim.csp.internal.handler.OpenPackages;
import io.tandemsim.csp.internal.handler.Outcomes;
import io.tandemsim.csp.internal.handler.SyncRules;
import io.tandemsim.csp.internal.link.EtsClasses;
import io.tandemsim.csp.internal.link.Rosters;
import io.tandemsim.csp.internal.sharing.SharingPlan;
import io.tandemsim.csp.internal.ties.TiePlan;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.RemoteRti;
import io.tandemsim.rti.Rti;
import io.tandemsim.rti.internal.net.ConnectionLostException;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs one federate, or a monitor, against a remote RTI: it connects, joins, runs and resigns. */
public final class RemoteRun implements AutoCloseable {
    /** Gives the run its client for the RTI. It is called once, on the thread of the run. */
    public interface Dial {
        RemoteRti connect() throws InterruptedException;
    }

    private final Scenario scenario;
    private final FederateBinding binding;
    private final RemoteFederation.Route route;
    private final boolean limitsWait;
    private final Dial dial;
    private final Onlooker onlooker;
    private final Consumer<String> log;
    private Sync sync = Sync.NER;
    private Traffic traffic = Traffic.NONE;
    private @Nullable RemoteRti connection;
    private @Nullable CspHandler handler;
    private @Nullable FederationException failure;

    /** Whether the package stopped between calls and in good order, so that it can be asked for results. */
    private boolean sound = true;

    private boolean whole;

    public RemoteRun(
            Scenario scenario,
            FederateBinding binding,
            RemoteFederation.Route route,
            boolean limitsWait,
            Dial dial,
            Consumer<String> log,
            Onlooker onlooker) {
        this.onlooker = onlooker;
        this.scenario = scenario;
        this.binding = binding;
        this.route = route;
        this.limitsWait = limitsWait;
        this.dial = dial;
        this.log = log;
    }

    /** Opens the federate's package, runs it until the end or a failure, and closes both this run and the package. */
    public Outcome runFederate(Federate federate, Optional<Sync> preferred, OptionalLong lookaheadCap, Trace trace)
            throws InterruptedException {
        try (OpenPackages open = new OpenPackages();
                RemoteRun run = this) {
            open.add(federate, binding.csp(), trace);
            try {
                run.run(preferred, plan -> {
                    FederateBinding complete = binding.sharing(scenario, federate, plan, lookaheadCap);
                    if (onlooker instanceof RunListener listener) {
                        listener.admitted(complete.outgoing(), plan.sharedBy(federate));
                    }
                    return complete.withSharingBegun();
                });
            } catch (InterruptedException | OutOfMemoryError e) {
                RunListener.tellSoFar(onlooker, () -> failure().map(any -> outcome(federate)));
                throw e;
            }
            return RunListener.tell(onlooker, outcome(federate));
        }
    }

    /**
     * Runs to the end. A failure before the start is thrown. A later failure is kept for {@link #failure}, since there are then results
     * to save.
     *
     * @param complete gives the final binding, once the RTI has said what is shared
     */
    public void run(Optional<Sync> preferred, Function<SharingPlan, FederateBinding> complete)
            throws InterruptedException {
        RemoteRti remote = dial.connect();
        connection = remote;
        try {
            takePart(remote, preferred, complete);
        } catch (RuntimeException | InterruptedException | OutOfMemoryError e) {
            MemoryReserve.releaseAfter(e);
            remote.abort(Failures.forPartners(binding.name(), e));
            keepOrThrow(e, remote);
        } finally {
            traffic = new Traffic(0, remote.nullMessages(), 0, 0, remote.wireBytes());
        }
    }

    public Optional<FederationException> failure() {
        return Optional.ofNullable(failure);
    }

    private Outcome outcome(Federate federate) {
        Outcome outcome =
                Outcomes.of(sync, Map.of(federate, requireNonNull(handler)), each -> sound, traffic, failure());
        outcome.failure()
                .ifPresent(cause -> requireNonNull(connection).abort(Failures.forPartners(binding.name(), cause)));
        whole = outcome.failure().isEmpty();
        return outcome;
    }

    /** Leaves the RTI, or has the run's listener do so once the results are saved. */
    @Override
    public void close() {
        RemoteRti remote = connection;
        if (remote != null && whole && onlooker instanceof RunListener listener) {
            listener.leaving(saved -> {
                if (!saved) {
                    remote.abort("federate " + binding.name() + " could not save its results");
                }
                remote.close();
            });
        } else if (remote != null) {
            remote.close();
        }
    }

    private void takePart(RemoteRti remote, Optional<Sync> preferred, Function<SharingPlan, FederateBinding> complete)
            throws InterruptedException {
        Map<String, String> request = JoinRequest.write(scenario, binding, preferred, route);
        Map<String, String> terms =
                limitsWait ? remote.introduce(request, route.patience()) : remote.introduce(request);
        AgreedSettings.warningIn(terms).ifPresent(log);
        JoinReply reply = JoinReply.read(terms, scenario);
        sync = reply.sync();
        binding.follow(() -> new TiePlan(scenario, reply.keepers()));
        Rti rti = SyncRules.isPeerToPeer(sync)
                ? remote.rtiWithNullMessages(
                        Rosters.of(scenario, reply.monitored(), EtsClasses.channels(scenario, reply.monitored())),
                        route.listen().orElse(Endpoint.loopback(0)),
                        SyncRules.nullMessages(sync).orElseThrow())
                : remote.rti();
        handler = new CspHandler(scenario, complete.apply(reply.plan()), rti, binding.asking(sync), onlooker);
        try {
            remote.run(handler);
        } catch (AbortedException e) {
            // Whatever could reach the federate has reached it, so nothing that the others do can change its results.
            if (!handler.hasEnded() || !(e.getCause() instanceof ConnectionLostException)) {
                throw e;
            }
            log.accept("warning: " + e.getMessage() + ". " + binding.name()
                    + " had reached the end, so its results are complete");
        }
    }

    /** An interrupt or an error is always thrown, but is kept too if there are results to save. */
    private void keepOrThrow(Throwable problem, RemoteRti remote) throws InterruptedException {
        if (handler != null && handler.hasStarted() && !(problem instanceof RefusedException)) {
            sound = !remote.isAgentBusy() && handler.isPackageSound();
            failure = Failures.wrapped(problem);
        }
        if (problem instanceof Error error) {
            throw error;
        }
        if (problem instanceof InterruptedException interrupt) {
            throw interrupt;
        }
        if (failure == null) {
            throw (RuntimeException) problem;
        }
    }
}
