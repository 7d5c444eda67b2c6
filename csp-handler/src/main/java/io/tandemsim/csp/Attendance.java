package io.tandemsim.csp;

import static java.util.Objects.requireNonNull;

import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.Network;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.RemoteRti;
import io.tandemsim.rti.Rti;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One party's stay in a remote federation, from knocking to leaving. */
final class Attendance {
    private final Scenario scenario;
    private final Role role;
    private final RemoteFederation.Route route;
    private final Network network;
    private final Onlooker onlooker;
    private final Consumer<String> log;
    private Sync sync = Sync.NER;
    private Traffic traffic = Traffic.NONE;
    private @Nullable CspHandler handler;
    private @Nullable FederationException failure;

    /** Whether the package stopped between calls and in good order, so that it can be asked for results. */
    private boolean sound = true;

    Attendance(
            Scenario scenario,
            Role role,
            RemoteFederation.Route route,
            Network network,
            Consumer<String> log,
            Onlooker onlooker) {
        this.onlooker = onlooker;
        this.scenario = scenario;
        this.role = role;
        this.route = route;
        this.network = network;
        this.log = log;
    }

    /** Takes part, in the role that {@code complete} gives once it is known what is shared. A failure after the start is kept, since there are then results to save; one before it is thrown. */
    void run(Optional<Sync> wish, Function<Commons, Role> complete) throws InterruptedException {
        try (RemoteRti remote = RemoteRti.connect(route.rti(), role.name(), network, route.patience(), log)) {
            try {
                takePart(remote, wish, complete);
            } catch (RuntimeException | OutOfMemoryError e) {
                // The cause may give the model away, so the others learn only who it was.
                remote.abort("federate " + role.name() + " failed; its own output says why");
                keepOrThrow(e, remote);
            } finally {
                traffic = new Traffic(0, remote.nullMessages(), 0, 0, remote.wireBytes());
            }
        }
    }

    Optional<FederationException> failure() {
        return Optional.ofNullable(failure);
    }

    Outcome outcome(Federate federate) {
        return Outcomes.of(sync, Map.of(federate, requireNonNull(handler)), each -> sound, traffic, failure());
    }

    private void takePart(RemoteRti remote, Optional<Sync> wish, Function<Commons, Role> complete)
            throws InterruptedException {
        boolean canPeer = route.listen().isPresent() || route.rti().isLoopback();
        Terms terms = Terms.read(remote.introduce(Introduction.write(scenario, role, wish, canPeer)), scenario);
        sync = terms.sync();
        Rti rti = sync.isPeerToPeer()
                ? remote.rtiWithNullMessages(
                        RemoteFederation.roster(
                                scenario, terms.monitored(), EtsClasses.channels(scenario, terms.monitored())),
                        route.listen().orElse(Endpoint.loopback(0)),
                        sync.nullMessages().orElseThrow())
                : remote.rti();
        handler = new CspHandler(scenario, complete.apply(terms.commons()), rti, role.asking(sync), onlooker);
        remote.run(handler);
    }

    private void keepOrThrow(Throwable problem, RemoteRti remote) {
        if (problem instanceof Error error) {
            throw error;
        }
        if (handler == null || !handler.hasStarted() || problem instanceof RefusedException) {
            throw (RuntimeException) problem;
        }
        sound = !remote.isAgentBusy() && handler.isPackageSound();
        failure = FederationException.of(problem);
    }
}
