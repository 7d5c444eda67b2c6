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
import io.tandemsim.rti.internal.backend.Connection;
import io.tandemsim.rti.internal.embedded.Executions;
import io.tandemsim.rti.internal.net.Ending;
import io.tandemsim.rti.internal.net.Line;
import io.tandemsim.rti.internal.protocol.Message;
import io.tandemsim.rti.internal.thread.Daemons;
import io.tandemsim.rti.internal.thread.Failures;
import io.tandemsim.rti.internal.thread.Glances;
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
 * The manager role. It is a federate itself, and holds the start point back until the whole roster has joined. It ends
 * the federation for everybody as soon as a federate is lost. All its state belongs to one thread.
 */
public final class Manager implements FederateAmbassador, Session.LifecycleListener {
    private static final String NAME = "(manager)";

    private final Roster roster;
    private final RtiServer.Policy policy;
    private final Consumer<String> progress;
    private final Consumer<String> log;
    private final BiConsumer<InetSocketAddress, String> turnedAway;
    private final Duration timeout;
    private final Executions embedded = new Executions();
    private final Rti rti = new Connection(embedded);
    private final Deliveries deliveries = new Deliveries();
    private final Lobby lobby;
    private final PeerDirectory directory;
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(work -> Daemons.create("manager", work));
    private final CompletableFuture<Duration> result = new CompletableFuture<>();
    private final Set<Session> connected = ConcurrentHashMap.newKeySet();
    private boolean running;
    private long startedAt;
    private @Nullable Duration wallTime;

    public Manager(
            Roster roster,
            RtiServer.Policy policy,
            Consumer<String> progress,
            Consumer<String> log,
            BiConsumer<InetSocketAddress, String> turnedAway,
            Duration timeout) {
        this.roster = roster;
        this.policy = policy;
        this.progress = progress;
        this.log = log;
        this.turnedAway = turnedAway;
        this.timeout = timeout;
        this.lobby = new Lobby(roster);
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
            progress.accept(lobby.progress());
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
        stop(Ending.aborted(reason));
    }

    public void close() {
        abort("the RTI was stopped");
        connected.forEach(session -> session.close(Ending.BYE));
        connected.forEach(Session::awaitClosed);
        thread.shutdownNow();
    }

    /** Takes a line whose caller has proved its name. It has until the timeout to introduce itself. */
    @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failure.
    public void accept(String name, Line line) {
        Session session = new Session(name, line, new Connection(embedded), roster, this, deliveries);
        connected.add(session);
        session.start();
        try {
            thread.schedule(
                    guarded(() -> {
                        if (!lobby.holds(session) && connected.contains(session)) {
                            refuse(session, "it did not introduce itself in time");
                        }
                    }),
                    timeout.toNanos(),
                    TimeUnit.NANOSECONDS);
        } catch (RejectedExecutionException closed) {
            session.close(Ending.refused("the federation is over"));
        }
    }

    @Override
    public void introduced(Session session, Map<String, String> introduction) {
        execute(() -> {
            try {
                lobby.checkSeat(session.name);
                policy.admit(session.name, introduction);
                lobby.seat(session);
                tell(progress, session.name + " has joined; " + lobby.progress());
            } catch (RefusedException e) {
                refuse(session, String.valueOf(e.getMessage()));
            }
            lobby.sessions().stream()
                    .filter(Session::awaitsTerms)
                    .forEach(seated -> policy.terms(seated.name).ifPresent(seated::admit));
        });
    }

    @Override
    public void offered(Session session, Message.Peer offer) {
        execute(() -> directory.add(session, offer));
    }

    @Override
    public void joined(Session session) {
        execute(() -> {
            lobby.joined(session);
            startIfComplete();
        });
    }

    /** Resigning would count as achieving the end point, so it is judged before it is done. */
    @Override
    public void resigning(Session session) {
        execute(() -> {
            rti.evoke();
            if (wallTime == null && roster.federates().contains(session.name)) {
                abort("federate " + session.name + " resigned before the end");
            } else {
                session.resign();
            }
        });
    }

    @Override
    public void ended(Session session, Ending ending) {
        execute(() -> {
            connected.remove(session);
            rti.evoke();
            if (!lobby.holds(session)) {
                turnedAway.accept(session.remoteAddress(), ending.reason());
                return;
            }
            lobby.leave(session);
            if (wallTime != null) {
                finishIfEmpty();
            } else if (roster.federates().contains(session.name) || (!running && roster.awaitObservers())) {
                abort(ending.asFailureOf("federate " + session.name).reason());
            } else {
                log.accept("lost " + session.name + " (" + ending.describeEarlyClose() + "); the federation goes on");
                session.evict();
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
        // Achieved now, while the manager may be the only member, its own two points would be complete at once.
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
            keepWatch();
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
        if (lobby.closeIfComplete()) {
            rti.evoke();
            rti.achieveSynchronizationPoint(Roster.START);
            rti.achieveSynchronizationPoint(Roster.END);
        }
    }

    private void finishIfEmpty() {
        if (lobby.sessions().isEmpty()) {
            result.complete(wallTime);
        }
    }

    private void tick(long seconds, Duration patience) {
        if (wallTime != null) {
            // Everyone has been told of the end. Whoever is slow to hang up need not be waited for.
            if (System.nanoTime() - startedAt - wallTime.toNanos() > timeout.toNanos()) {
                result.complete(wallTime);
            }
        } else if (!running && seconds >= patience.toSeconds()) {
            abort("gave up after " + seconds + " s: " + lobby.progress());
        } else if (!running && (seconds % 60 == 0 || seconds == 10)) {
            tell(log, "after " + seconds + " s, still " + lobby.progress());
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failure.
    private void keepWatch() {
        thread.schedule(
                guarded(() -> {
                    if (wallTime == null) {
                        policy.watch(standings()).ifPresent(report -> tell(log, report));
                        keepWatch();
                    }
                }),
                Glances.pause(startedAt),
                TimeUnit.NANOSECONDS);
    }

    private List<Standing> standings() {
        Map<String, Standing> granted = new HashMap<>();
        embedded.standings(roster.federation()).forEach(standing -> granted.put(standing.federate(), standing));
        return lobby.sessions().stream()
                .flatMap(session ->
                        session.ownStanding().or(() -> Optional.ofNullable(granted.get(session.name))).stream())
                .toList();
    }

    private void tell(Consumer<String> user, String text) {
        user.accept(text);
        lobby.sessions().forEach(session -> session.send(new Message.Notice(text)));
    }

    private void refuse(Session session, String reason) {
        connected.remove(session);
        turnedAway.accept(session.remoteAddress(), reason);
        session.close(Ending.refused(reason));
    }

    /** The first reason stands. */
    private synchronized void stop(Ending ending) {
        if (result.completeExceptionally(ending.toException())) {
            connected.forEach(session -> session.close(ending));
        }
    }

    private void execute(Runnable task) {
        try {
            thread.execute(guarded(task));
        } catch (RejectedExecutionException closed) {
            // The federation is over, and every line has been ended.
        }
    }

    private Runnable guarded(Runnable task) {
        return () -> {
            try {
                if (!result.isDone()) {
                    task.run();
                    deliveries.flush();
                }
            } catch (RefusedException e) {
                stop(Ending.refused(String.valueOf(e.getMessage())));
            } catch (RuntimeException | Error e) {
                abort("the RTI failed: " + e);
            }
        };
    }
}
