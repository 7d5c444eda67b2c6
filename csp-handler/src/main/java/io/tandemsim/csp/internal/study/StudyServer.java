package io.tandemsim.csp.internal.study;

import io.tandemsim.csp.Onlooker;
import io.tandemsim.csp.Sync;
import io.tandemsim.csp.internal.admission.AdmissionPolicy;
import io.tandemsim.csp.internal.link.Rosters;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.Network;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.RtiServer;
import io.tandemsim.rti.internal.thread.Daemons;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;

/**
 * The RTI of a study. The federates join an outer federation once, and each replication is then an execution that is nested in it. Any thread
 * may use this class.
 */
public final class StudyServer implements AutoCloseable {
    private final Scenario scenario;
    private final ReplicationRange range;
    private final StudyAdmission admission;
    private final RtiServer server;
    private final Duration patience;
    private final CompletableFuture<Duration> ended = new CompletableFuture<>();

    /**
     * What the RTI's user has chosen.
     *
     * @param sync if empty, the first federate to join sets the way of keeping time
     * @param patience how long the federates have to join, and to get ready for each replication
     */
    public record Options(Endpoint listen, Network network, Optional<Sync> sync, Duration patience) {}

    /** Binds the address. {@code progress} is told who has joined, and {@code log} is told of trouble. */
    public StudyServer(
            Scenario scenario,
            ReplicationRange range,
            Options options,
            Consumer<String> progress,
            Consumer<String> log) {
        this.scenario = scenario;
        this.range = range;
        this.patience = options.patience();
        this.admission = new StudyAdmission(policy(scenario, options.sync(), log, Onlooker.NONE), range.count());
        Roster outer =
                new Roster(scenario.name(), List.copyOf(scenario.federates().keySet()), List.of(), false, List.of());
        this.server =
                new RtiServer(outer, admission, options.listen(), options.network(), Optional.empty(), progress, log);
    }

    public Endpoint endpoint() {
        return server.endpoint();
    }

    /** Begins to let federates in, and returns at once. */
    public void open() {
        Daemons.start("study", () -> {
            try {
                ended.complete(server.run(patience));
            } catch (RuntimeException | InterruptedException e) {
                ended.completeExceptionally(e);
            }
        });
    }

    /**
     * Waits until every federate has joined, and returns what they have agreed.
     *
     * @throws AbortedException if a federate never comes
     * @throws RefusedException if the federates cannot run together
     */
    public StudyPlan awaitPlan() throws InterruptedException {
        server.awaitStart();
        return admission.plan();
    }

    /** Those whose copies set how many replications run at once. */
    public List<String> limitingFederates() {
        return admission.limitingFederates();
    }

    public ReplicationRange range() {
        return range;
    }

    /** Starts a replication, once every federate has joined. The federates bring their own ways of keeping time to it. */
    public RtiServer.Execution begin(int number, Onlooker onlooker) throws InterruptedException {
        Scenario one = scenario.replication(number);
        return server.nest(
                number, Rosters.served(one, false), policy(one, Optional.empty(), warning -> {}, onlooker), patience);
    }

    /** Tells the federates that no more replications will begin. Call it only once the study has started. */
    public void dismiss() throws InterruptedException {
        server.finishNesting();
    }

    /** Waits for the federates to leave. */
    void awaitLeaving() throws InterruptedException {
        try {
            ended.get();
        } catch (ExecutionException e) {
            // Every replication has ended, so a federate that is lost now has lost nothing.
        }
    }

    /** Stops every replication, and tells the federates why. */
    public void abort(String reason) {
        server.abort(reason);
    }

    @Override
    public void close() {
        server.close();
    }

    private static AdmissionPolicy policy(
            Scenario scenario, Optional<Sync> sync, Consumer<String> log, Onlooker onlooker) {
        return new AdmissionPolicy(scenario, new AdmissionPolicy.Options(sync, false, false), log, onlooker);
    }
}
