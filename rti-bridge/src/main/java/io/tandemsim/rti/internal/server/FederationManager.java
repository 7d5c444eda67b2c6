package io.tandemsim.rti.internal.server;

import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.RtiServer;
import io.tandemsim.rti.Standing;
import io.tandemsim.rti.internal.backend.CheckedRti;
import io.tandemsim.rti.internal.embedded.EmbeddedBackend;
import io.tandemsim.rti.internal.journal.Journal;
import io.tandemsim.rti.internal.journal.Wording;
import io.tandemsim.rti.internal.multiplex.Multiplexer;
import io.tandemsim.rti.internal.net.CloseReason;
import io.tandemsim.rti.internal.net.FrameStream;
import io.tandemsim.rti.internal.net.FramedConnection;
import io.tandemsim.rti.internal.net.TcpListener;
import io.tandemsim.rti.internal.net.Timeouts;
import io.tandemsim.rti.internal.protocol.Message;
import io.tandemsim.rti.internal.thread.Failures;
import io.tandemsim.rti.internal.thread.PollInterval;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * Admits, starts and ends the federates of a served federation.
 * It ends the federation for everybody once a federate that the others need
 * is lost for good. Its state belongs to one thread, to which calls from other threads hand their work.
 */
public final class FederationManager implements LifecycleListener {
    private final Roster roster;
    private final RtiServer.Policy policy;
    private final TcpListener listener;
    private final Duration timeout;
    private final EmbeddedBackend embedded = new EmbeddedBackend();
    private final FlushQueue flushQueue = new FlushQueue();
    private final JoinRegistry registry;
    private final Announcer announcer;
    private final Admissions admissions;
    private final SilentFederates silent;
    private final PeerDirectory directory;
    private final @Nullable Recovery recovery;
    private final ManagerThread thread = new ManagerThread(this::runGuarded);
    private final ManagerFederate self = new ManagerFederate(new CheckedRti(embedded), thread, this::started);
    private final CompletableFuture<List<FederateProxy>> members = new CompletableFuture<>();
    private final CompletableFuture<Duration> result = new CompletableFuture<>();
    private final Set<FederateProxy> connected = ConcurrentHashMap.newKeySet();

    private volatile boolean byInvitation;
    private long seconds;

    public FederationManager(
            Roster roster,
            RtiServer.Policy policy,
            Optional<Journal> journal,
            TcpListener listener,
            Timeouts timeouts,
            Announcer.Audience audience) {
        this.roster = roster;
        this.policy = policy;
        this.listener = listener;
        this.timeout = timeouts.silence();
        this.registry = new JoinRegistry(roster, policy);
        registry.external.attach(embedded, () -> thread.execute(this::startIfComplete));
        this.announcer = new Announcer(audience, registry.proxies());
        this.admissions = new Admissions(roster, policy, registry, announcer, this::refuse, this::beginJournal);
        this.silent = new SilentFederates(announcer);
        this.directory = new PeerDirectory(roster);
        Wording wording = policy instanceof Wording own ? own : Wording.PLAIN;
        this.recovery = journal.map(kept ->
                        new Recovery(kept, roster, wording, timeouts.reconnect(), announcer, thread, this::abort))
                .orElse(null);
    }

    /** Starts to serve. {@code letIn} is run once connections can be taken, which for a run that is taken up needs all its proxies. */
    public void start(Duration patience, Runnable letIn) {
        thread.execute(() -> {
            self.create(roster);
            if (recovery != null && recovery.hasBegun()) {
                List<FederateProxy> proxies =
                        roster.federates().stream().map(this::newProxy).toList();
                registry.takeUp(proxies);
                recovery.takeUp(proxies, policy);
            } else {
                announcer.progress(registry.progress());
            }
            letIn.run();
            registry.external.open();
        });
        thread.everySecond(() -> tick(patience));
    }

    public Duration awaitEnd() throws InterruptedException {
        return await(result);
    }

    /** Waits for the start, and returns the federates that take part. */
    List<FederateProxy> awaitMembers() throws InterruptedException {
        return await(members);
    }

    private static <T> T await(CompletableFuture<T> future) throws InterruptedException {
        try {
            return future.get();
        } catch (ExecutionException e) {
            throw Failures.unchecked(e);
        }
    }

    public void abort(String reason) {
        stop(CloseReason.aborted(reason));
    }

    public void close() {
        abort("the RTI was stopped");
        connected.forEach(proxy -> proxy.close(CloseReason.BYE));
        connected.forEach(FederateProxy::awaitClosed);
        thread.stop();
        if (recovery != null) {
            recovery.close();
        }
    }

    /**
     * Takes a connection whose client has proved its name. The client has until the timeout to send its join request.
     */
    public void accept(String name, FramedConnection connection) {
        connected.stream().filter(holder -> holder.name.equals(name)).forEach(FederateProxy::awaitSignOfLife);
        Multiplexer main = new Multiplexer(connection, Optional.empty());
        if (recovery != null) {
            recovery.greet(name, connection);
            Optional<FederateProxy> waiting = recovery.proxyOf(name);
            if (waiting.isPresent() && waiting.get().connect(main)) {
                thread.execute(() -> silent.forget(waiting.get()));
                return;
            }
        }
        expectIntroduction(serve(name, main), connection);
    }

    /** Serves a federate that may take its time to send its join request, and that nobody can replace if it leaves or is refused. */
    void invite(String name, FrameStream stream) {
        byInvitation = true;
        serve(name, stream);
    }

    private FederateProxy serve(String name, FrameStream stream) {
        FederateProxy proxy = newProxy(name);
        proxy.connect(stream);
        if (thread.isStopped()) {
            proxy.close(CloseReason.refused("the federation is over"));
        }
        return proxy;
    }

    @Override
    public void introduced(FederateProxy proxy, Map<String, String> introduction) {
        thread.execute(() -> admissions.consider(proxy, introduction));
    }

    @Override
    public void offered(FederateProxy proxy, Message.Peer offer) {
        thread.execute(() -> directory.add(proxy, offer));
    }

    @Override
    public void joined(FederateProxy proxy) {
        thread.execute(() -> {
            registry.joined(proxy);
            startIfComplete();
        });
    }

    /** Resigning would count as achieving the end point, so the manager first checks that the end has been reached. */
    @Override
    public void resigning(FederateProxy proxy) {
        thread.execute(() -> {
            self.catchUp();
            if (!self.hasEnded() && roster.federates().contains(proxy.name)) {
                abort("federate " + proxy.name + " resigned before the end");
            } else {
                proxy.resign();
            }
        });
    }

    @Override
    public void missing(FederateProxy proxy, Duration silence, Duration left) {
        thread.execute(() -> {
            if (registry.isAdmitted(proxy)) {
                silent.missing(proxy, silence, left, recovery != null);
            }
        });
    }

    @Override
    public void back(FederateProxy proxy) {
        thread.execute(() -> silent.back(proxy));
    }

    @Override
    public void ended(FederateProxy proxy, CloseReason closeReason) {
        thread.execute(() -> {
            self.catchUp();
            Duration silence = silent.forget(proxy);
            if (recovery != null && recovery.covers(proxy)) {
                recovery.lost(proxy, closeReason, silence);
            } else {
                remove(proxy, closeReason);
            }
            finishIfOver();
        });
    }

    private void started() {
        announcer.progress("the federation is running");
        members.complete(List.copyOf(registry.proxies()));
        scheduleWatch();
    }

    private void startIfComplete() {
        if (registry.closeIfComplete()) {
            self.letStart();
        }
    }

    private FederateProxy newProxy(String name) {
        FederateProxy proxy = new FederateProxy(name, new CheckedRti(embedded), roster, this, flushQueue);
        connected.add(proxy);
        return proxy;
    }

    /** If not even heartbeats have come, the link has stalled, and the client is waited for as any silent party is. */
    private void expectIntroduction(FederateProxy proxy, FramedConnection connection) {
        thread.after(timeout.toNanos(), () -> {
            if (registry.isAdmitted(proxy) || !connected.contains(proxy)) {
                return;
            }
            if (connection.isResumable() && connection.heartbeatsHeard() < 2) {
                expectIntroduction(proxy, connection);
            } else {
                refuse(proxy, "it did not introduce itself in time");
            }
        });
    }

    /** A journal begins with the terms of all federates. Returns whether these terms may be sent. */
    private boolean beginJournal(Map<FederateProxy, Map<String, String>> terms) {
        if (recovery == null || recovery.hasBegun()) {
            return true;
        }
        boolean all = terms.keySet().stream().map(proxy -> proxy.name).toList().containsAll(roster.federates());
        if (all) {
            recovery.begin(listener.port(), terms);
        }
        return all;
    }

    private void remove(FederateProxy proxy, CloseReason closeReason) {
        connected.remove(proxy);
        if (byInvitation && !self.hasStarted()) {
            abort(closeReason.asFailureOf("federate " + proxy.name).reason());
            return;
        }
        if (!registry.isAdmitted(proxy)) {
            listener.report(proxy.remoteAddress(), closeReason.reason());
            return;
        }
        if (proxy.awaitsTerms()) {
            admissions.release(proxy);
            startIfComplete();
            return;
        }
        registry.leave(proxy);
        if (self.hasEnded()) {
            return;
        }
        boolean needed = roster.federates().contains(proxy.name) || (!self.hasStarted() && roster.awaitObservers());
        if (needed && !proxy.hasFinished()) {
            abort(closeReason.asFailureOf("federate " + proxy.name).reason());
        } else {
            announcer.note("lost " + proxy.name + " (" + closeReason.describeEarlyClose() + ")"
                    + (proxy.hasFinished() ? " after it had reached the end" : "") + "; the federation goes on");
            proxy.evict();
            startIfComplete();
        }
    }

    /** Every federate has been told of the end, so one that is slow to disconnect is waited for only if it could replay a journal. */
    private void finishIfOver() {
        if (!self.hasEnded() || (recovery != null && !recovery.isOver())) {
            return;
        }
        boolean allGone = registry.proxies().stream().allMatch(proxy -> recovery != null && recovery.covers(proxy));
        if (allGone || self.sinceEnd().compareTo(timeout) > 0) {
            result.complete(self.wallTime());
        }
    }

    private void tick(Duration patience) {
        seconds++;
        silent.tick(registry.proxies());
        if (recovery != null) {
            recovery.tick(self.hasEnded());
        }
        finishIfOver();
        if (self.hasStarted() || (recovery != null && recovery.hasBegun())) {
            return;
        }
        admissions.giveTerms();
        if (seconds >= patience.toSeconds()) {
            abort("the RTI gave up after " + seconds + " s, which is its --wait: " + registry.progress());
        } else if (seconds % 60 == 0 || seconds == 10) {
            announcer.trouble("after " + seconds + " s, still " + registry.progress());
        }
    }

    /** While a federate is known to be missing, a report that time stands still would add nothing. */
    private void scheduleWatch() {
        thread.after(PollInterval.nanosUntilNext(self.startedAt()), () -> {
            if (!self.hasEnded()) {
                if (!silent.isHoldingUp() && (recovery == null || !recovery.isHoldingUp())) {
                    policy.watch(standings()).ifPresent(announcer::trouble);
                }
                scheduleWatch();
            }
        });
    }

    private List<Standing> standings() {
        Map<String, Standing> granted = new HashMap<>();
        embedded.standings(roster.federation()).forEach(standing -> granted.put(standing.federate(), standing));
        return registry.proxies().stream()
                .flatMap(proxy -> proxy.ownStanding().or(() -> Optional.ofNullable(granted.get(proxy.name))).stream())
                .toList();
    }

    private void refuse(FederateProxy proxy, String reason) {
        if (byInvitation) {
            throw new RefusedException(reason);
        }
        connected.remove(proxy);
        listener.report(proxy.remoteAddress(), reason);
        proxy.close(CloseReason.refused(reason));
    }

    /** Ends the federation and every connection. Only the first reason counts. */
    private synchronized void stop(CloseReason closeReason) {
        if (result.completeExceptionally(closeReason.toException())) {
            members.completeExceptionally(closeReason.toException());
            connected.forEach(proxy -> proxy.close(closeReason));
        }
    }

    private void runGuarded(Runnable task) {
        try {
            if (!result.isDone()) {
                task.run();
                flushQueue.flush();
            }
        } catch (RefusedException e) {
            stop(CloseReason.refused(String.valueOf(e.getMessage())));
        } catch (AbortedException e) {
            abort(String.valueOf(e.getMessage()));
        } catch (RuntimeException | Error e) {
            abort("the RTI failed: " + e);
        }
    }
}
