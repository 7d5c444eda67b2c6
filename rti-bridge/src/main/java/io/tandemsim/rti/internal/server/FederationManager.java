package io.tandemsim.rti.internal.server;

import io.tandemsim.rti.Channel;
import io.tandemsim.rti.FederateAmbassador;
import io.tandemsim.rti.Grant;
import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.Rti;
import io.tandemsim.rti.RtiServer;
import io.tandemsim.rti.Standing;
import io.tandemsim.rti.internal.backend.CheckedRti;
import io.tandemsim.rti.internal.embedded.EmbeddedBackend;
import io.tandemsim.rti.internal.net.CloseReason;
import io.tandemsim.rti.internal.net.FramedConnection;
import io.tandemsim.rti.internal.protocol.Message;
import io.tandemsim.rti.internal.thread.Daemons;
import io.tandemsim.rti.internal.thread.Failures;
import io.tandemsim.rti.internal.thread.PollInterval;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Admits, starts and ends the federates of a served federation. The manager is a federate itself, and holds the start
 * point back until the whole roster has joined. It ends the federation for everybody as soon as a federate is lost. Its
 * state belongs to one thread, to which calls from other threads hand their work.
 */
public final class FederationManager implements FederateAmbassador, FederateProxy.LifecycleListener {
    private static final String NAME = "(manager)";

    private final Roster roster;
    private final RtiServer.Policy policy;
    private final Consumer<String> progress;
    private final Consumer<String> log;
    private final BiConsumer<InetSocketAddress, String> reportRejection;
    private final Duration timeout;
    private final EmbeddedBackend embedded = new EmbeddedBackend();
    private final Rti rti = new CheckedRti(embedded);
    private final FlushQueue flushQueue = new FlushQueue();
    private final JoinRegistry registry;
    private final PeerDirectory directory;
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(work -> Daemons.create("manager", work));
    private final CompletableFuture<Duration> result = new CompletableFuture<>();
    private final Set<FederateProxy> connected = ConcurrentHashMap.newKeySet();
    private boolean running;
    private long startedAt;
    private @Nullable Duration wallTime;

    public FederationManager(
            Roster roster,
            RtiServer.Policy policy,
            Consumer<String> progress,
            Consumer<String> log,
            BiConsumer<InetSocketAddress, String> reportRejection,
            Duration timeout) {
        this.roster = roster;
        this.policy = policy;
        this.progress = progress;
        this.log = log;
        this.reportRejection = reportRejection;
        this.timeout = timeout;
        this.registry = new JoinRegistry(roster);
        this.directory = new PeerDirectory(roster);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failure.
    public void start(Duration patience) {
        execute(() -> {
            rti.createFederation(
                    roster.federation(),
                    roster.channels().stream().map(Channel::type).toList());
            rti.join(roster.federation(), NAME, this);
            rti.registerSynchronizationPoint(Roster.START);
            rti.registerSynchronizationPoint(Roster.END);
            progress.accept(registry.progress());
        });
        AtomicLong seconds = new AtomicLong();
        thread.scheduleAtFixedRate(guarded(() -> tick(seconds.incrementAndGet(), patience)), 1, 1, TimeUnit.SECONDS);
    }

    public Duration awaitEnd() throws InterruptedException {
        try {
            return result.get();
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
        thread.shutdownNow();
    }

    /**
     * Takes a connection whose client has proved its name. The client has until the timeout to send its join request.
     */
    @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failure.
    public void accept(String name, FramedConnection connection) {
        FederateProxy proxy = new FederateProxy(name, connection, new CheckedRti(embedded), roster, this, flushQueue);
        connected.add(proxy);
        proxy.start();
        try {
            thread.schedule(
                    guarded(() -> {
                        if (!registry.isAdmitted(proxy) && connected.contains(proxy)) {
                            refuse(proxy, "it did not introduce itself in time");
                        }
                    }),
                    timeout.toNanos(),
                    TimeUnit.NANOSECONDS);
        } catch (RejectedExecutionException closed) {
            proxy.close(CloseReason.refused("the federation is over"));
        }
    }

    @Override
    public void introduced(FederateProxy proxy, Map<String, String> introduction) {
        execute(() -> {
            try {
                registry.checkAdmissible(proxy.name);
                policy.admit(proxy.name, introduction);
                registry.admit(proxy);
                tell(progress, proxy.name + " has joined; " + registry.progress());
            } catch (RefusedException e) {
                refuse(proxy, String.valueOf(e.getMessage()));
            }
            registry.proxies().stream()
                    .filter(FederateProxy::awaitsTerms)
                    .forEach(waiting -> policy.terms(waiting.name).ifPresent(waiting::admit));
        });
    }

    @Override
    public void offered(FederateProxy proxy, Message.Peer offer) {
        execute(() -> directory.add(proxy, offer));
    }

    @Override
    public void joined(FederateProxy proxy) {
        execute(() -> {
            registry.joined(proxy);
            startIfComplete();
        });
    }

    /** Resigning would count as achieving the end point, so the manager first checks that the end has been reached. */
    @Override
    public void resigning(FederateProxy proxy) {
        execute(() -> {
            rti.evoke();
            if (wallTime == null && roster.federates().contains(proxy.name)) {
                abort("federate " + proxy.name + " resigned before the end");
            } else {
                proxy.resign();
            }
        });
    }

    @Override
    public void ended(FederateProxy proxy, CloseReason closeReason) {
        execute(() -> {
            connected.remove(proxy);
            rti.evoke();
            if (!registry.isAdmitted(proxy)) {
                reportRejection.accept(proxy.remoteAddress(), closeReason.reason());
                return;
            }
            registry.leave(proxy);
            if (wallTime != null) {
                finishIfEmpty();
            } else if (roster.federates().contains(proxy.name) || (!running && roster.awaitObservers())) {
                abort(closeReason.asFailureOf("federate " + proxy.name).reason());
            } else {
                log.accept(
                        "lost " + proxy.name + " (" + closeReason.describeEarlyClose() + "); the federation goes on");
                proxy.evict();
                startIfComplete();
            }
        });
    }

    @Override
    public void callbacksReady() {
        execute(rti::evoke);
    }

    @Override
    public void announceSynchronizationPoint(String label) {
        // START and END are achieved later. The manager may be the only federate now, so they would be complete at
        // once.
        if (!label.equals(Roster.START) && !label.equals(Roster.END)) {
            rti.achieveSynchronizationPoint(label);
        }
    }

    @Override
    public void federationSynchronized(String label) {
        if (label.equals(Roster.START) && !running) {
            running = true;
            startedAt = System.nanoTime();
            tell(progress, "the federation is running");
            scheduleWatch();
        } else if (label.equals(Roster.END) && running && wallTime == null) {
            wallTime = Duration.ofNanos(System.nanoTime() - startedAt);
        }
    }

    @Override
    public void receiveInteraction(Interaction interaction) {
        throw new IllegalStateException("the manager subscribes to nothing");
    }

    @Override
    public void timeAdvanceGrant(Grant grant) {
        throw new IllegalStateException("the manager asks for no time");
    }

    private void startIfComplete() {
        if (registry.closeIfComplete()) {
            rti.evoke();
            rti.achieveSynchronizationPoint(Roster.START);
            rti.achieveSynchronizationPoint(Roster.END);
        }
    }

    private void finishIfEmpty() {
        if (registry.proxies().isEmpty()) {
            result.complete(wallTime);
        }
    }

    private void tick(long seconds, Duration patience) {
        if (wallTime != null) {
            // Every federate has been told of the end, so one that is slow to disconnect need not be waited for.
            if (System.nanoTime() - startedAt - wallTime.toNanos() > timeout.toNanos()) {
                result.complete(wallTime);
            }
        } else if (!running && seconds >= patience.toSeconds()) {
            abort("gave up after " + seconds + " s: " + registry.progress());
        } else if (!running && (seconds % 60 == 0 || seconds == 10)) {
            tell(log, "after " + seconds + " s, still " + registry.progress());
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failure.
    private void scheduleWatch() {
        thread.schedule(
                guarded(() -> {
                    if (wallTime == null) {
                        policy.watch(standings()).ifPresent(report -> tell(log, report));
                        scheduleWatch();
                    }
                }),
                PollInterval.nanosUntilNext(startedAt),
                TimeUnit.NANOSECONDS);
    }

    private List<Standing> standings() {
        Map<String, Standing> granted = new HashMap<>();
        embedded.standings(roster.federation()).forEach(standing -> granted.put(standing.federate(), standing));
        return registry.proxies().stream()
                .flatMap(proxy -> proxy.ownStanding().or(() -> Optional.ofNullable(granted.get(proxy.name))).stream())
                .toList();
    }

    private void tell(Consumer<String> user, String text) {
        user.accept(text);
        registry.proxies().forEach(proxy -> proxy.send(new Message.Notice(text)));
    }

    private void refuse(FederateProxy proxy, String reason) {
        connected.remove(proxy);
        reportRejection.accept(proxy.remoteAddress(), reason);
        proxy.close(CloseReason.refused(reason));
    }

    /** Ends the federation and every connection. Only the first reason counts. */
    private synchronized void stop(CloseReason closeReason) {
        if (result.completeExceptionally(closeReason.toException())) {
            connected.forEach(proxy -> proxy.close(closeReason));
        }
    }

    private void execute(Runnable task) {
        try {
            thread.execute(guarded(task));
        } catch (RejectedExecutionException closed) {
            // The federation is over, and every connection has been ended.
        }
    }

    private Runnable guarded(Runnable task) {
        return () -> {
            try {
                if (!result.isDone()) {
                    task.run();
                    flushQueue.flush();
                }
            } catch (RefusedException e) {
                stop(CloseReason.refused(String.valueOf(e.getMessage())));
            } catch (RuntimeException | Error e) {
                abort("the RTI failed: " + e);
            }
        };
    }
}
