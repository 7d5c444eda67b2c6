package io.tandemsim.rti.internal.fedpro;

import io.tandemsim.rti.internal.fedpro.calls.Caller;
import io.tandemsim.rti.internal.fedpro.calls.MalformedException;
import io.tandemsim.rti.internal.fedpro.calls.MessageReader;
import io.tandemsim.rti.internal.fedpro.calls.MessageWriter;
import io.tandemsim.rti.internal.fedpro.calls.ServiceTable;
import io.tandemsim.rti.internal.standard.Federate;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The server's sessions: it begins, resumes and ends them, and passes callbacks between them. All but {@link #wake}
 * belongs to the server's thread.
 */
final class Sessions {
    /** The largest frame from a client that has connected, and from one that has not yet shown its password. */
    static final int LARGEST_FRAME = 16 << 20;

    private static final int LARGEST_FIRST_FRAME = 64 << 10;

    /** The most bytes that are kept for replay to one client, if the heap allows. */
    private static final long LARGEST_REPLAY = 32 << 20;

    private static final int WRONG_VERSION = 1;
    private static final int UNKNOWN_SESSION = 1;
    private static final int NO_LONGER_HELD = 2;
    private static final int MOST_REJECTIONS_LOGGED = 100;

    private final ServiceTable services = new ServiceTable();
    private final Caller.Context context;
    private final ServerSettings settings;
    private final Consumer<String> log;
    private final Runnable wakeServer;
    private final SecureRandom random = new SecureRandom();
    private final long heap = Runtime.getRuntime().maxMemory();
    private final Map<Long, Session> byId = new LinkedHashMap<>();
    private final Queue<Session> woken = new ConcurrentLinkedQueue<>();

    /** The sessions whose calls are held back. */
    private final Set<Session> waiting = new LinkedHashSet<>();

    private final Set<Connection> unflushed = new LinkedHashSet<>();

    /** The session whose call is being performed, or has caused the callbacks that are being delivered. */
    private @Nullable Session cause;

    private boolean performing;
    private int rejections;

    /** {@code wakeServer} makes the server's thread call {@link #catchUp}, and may be run on any thread. */
    Sessions(Caller.Context context, ServerSettings settings, Consumer<String> log, Runnable wakeServer) {
        this.context = context;
        this.settings = settings;
        this.log = log;
        this.wakeServer = wakeServer;
    }

    Collection<Session> all() {
        return byId.values();
    }

    static int largestFrame(Connection connection) {
        return isAdmitted(connection) ? LARGEST_FRAME : LARGEST_FIRST_FRAME;
    }

    static boolean isAdmitted(Connection connection) {
        return connection.session != null && connection.session.caller.isConnected();
    }

    void receive(Connection connection, Frame frame) {
        if (connection.session != null) {
            connection.session.receive(frame);
        } else if (frame.type() == Frame.NEW_SESSION) {
            begin(connection, frame);
        } else if (frame.type() == Frame.RESUME) {
            resume(connection, frame);
        } else {
            throw new MalformedException("it did not begin by asking for a session of the Federate Protocol");
        }
    }

    /** A connection has closed or failed. A client that had connected may resume its session. */
    void dropped(Connection connection, String how) {
        Session session = connection.session;
        connection.close();
        if (session != null && !session.caller.isConnected()) {
            end(session, how);
        } else if (session != null) {
            session.detach();
            if (session.caller.joined().isPresent()) {
                log.accept("lost " + session.describe() + " (" + how + "). It has "
                        + settings.grace().toSeconds() + " s to come back");
            }
        }
    }

    /** Ends a connection, and its session with it, for a fault of the client's. */
    void reject(Connection connection, String fault) {
        Session session = connection.session;
        if (session != null && session.caller.joined().isPresent()) {
            expel(session, "was turned away: " + fault);
            return;
        }
        if (++rejections <= MOST_REJECTIONS_LOGGED) {
            log.accept("turned away " + connection.address + ": " + fault
                    + (rejections == MOST_REJECTIONS_LOGGED ? ". No more will be listed" : ""));
        }
        connection.close();
        if (session != null) {
            end(session, fault);
        }
    }

    /** The client has ended its session in good order, though perhaps without resigning. */
    void terminated(Session session) {
        session.detach().ifPresent(Connection::closeAfterFlush);
        expel(session, "ended its session without resigning");
    }

    /** Drops the sessions that have been silent too long, and ends those that have been dropped too long. */
    void checkTimeouts() {
        for (Session session : List.copyOf(all())) {
            Duration idle = session.idleTime();
            if (session.isDropped() && idle.compareTo(settings.grace()) > 0) {
                expel(session, "did not come back within " + settings.grace().toSeconds() + " s");
            } else if (!session.isDropped() && idle.compareTo(settings.silence()) > 0) {
                session.connection()
                        .ifPresent(connection -> dropped(connection, "silent for " + idle.toSeconds() + " s"));
            }
        }
    }

    /** Delivers the callbacks that other threads have caused, and serves the calls that need wait no longer. */
    void catchUp() {
        deliverCallbacks(null);
        if (!waiting.isEmpty()) {
            for (Session session : List.copyOf(waiting)) {
                try {
                    session.serve();
                } catch (RuntimeException e) {
                    expel(session, "was turned away: " + describe(e));
                }
            }
        }
    }

    /** Why a client is turned away, whether for its own fault or for one of the RTI's in serving it. */
    static String describe(RuntimeException e) {
        return e instanceof MalformedException ? String.valueOf(e.getMessage()) : "the RTI failed to serve it: " + e;
    }

    MessageWriter perform(Session session, MessageReader request) {
        cause = session;
        performing = true;
        try {
            return services.serve(session.caller, request);
        } finally {
            performing = false;
            cause = null;
        }
    }

    boolean isPerforming(Session session) {
        return performing && session.equals(cause);
    }

    Optional<Session> cause() {
        return Optional.ofNullable(cause);
    }

    void wake(Session session) {
        woken.add(session);
        wakeServer.run();
    }

    void deliverCallbacks(@Nullable Session causedBy) {
        cause = causedBy;
        for (Session session = woken.poll(); session != null; session = woken.poll()) {
            session.caller.joined().ifPresent(Federate::deliverCallbacks);
        }
        cause = null;
    }

    void setWaiting(Session session, boolean isWaiting) {
        if (isWaiting) {
            waiting.add(session);
        } else {
            waiting.remove(session);
        }
    }

    boolean hasWaiting() {
        return !waiting.isEmpty();
    }

    void needsFlush(Connection connection) {
        unflushed.add(connection);
    }

    /** Takes the connections that have something new to write. */
    List<Connection> takeUnflushed() {
        List<Connection> taken = new ArrayList<>(unflushed);
        unflushed.clear();
        return taken;
    }

    /** All sessions together keep at most a quarter of the heap for replay. */
    long replayLimit() {
        return Math.min(LARGEST_REPLAY, heap / 4 / Math.max(1, byId.size()));
    }

    private void begin(Connection connection, Frame request) {
        if (request.number(0) != Frame.VERSION) {
            refuse(connection, Frame.of(Frame.NEW_SESSION_STATUS, 0, 0, Frame.NONE, null, WRONG_VERSION));
            return;
        }
        // Whoever knows a session's id can resume it, so it must be impossible to guess.
        long id = random.longs()
                .filter(each -> each != 0 && !byId.containsKey(each))
                .findFirst()
                .orElseThrow();
        Session session = new Session(id, this, context);
        byId.put(id, session);
        session.begin(connection, request);
    }

    private void resume(Connection connection, Frame request) {
        Session session = byId.get(request.session());
        if (session != null && session.canResume(request.number(0), request.number(1))) {
            if (session.caller.joined().isPresent()) {
                log.accept(session.describe() + " is back");
            }
            session.resume(connection, request.number(0));
            return;
        }
        int status = session == null ? UNKNOWN_SESSION : NO_LONGER_HELD;
        refuse(
                connection,
                Frame.of(Frame.RESUME_STATUS, Frame.NONE, request.session(), Frame.NONE, null, status, Frame.NONE));
        if (session != null) {
            expel(session, "came back, but messages that it had missed were no longer held");
        }
    }

    private void refuse(Connection connection, Frame answer) {
        connection.send(answer);
        connection.closeAfterFlush();
        needsFlush(connection);
    }

    /** Ends a session, and names its federate if it has one. {@code why} completes a sentence that begins with that. */
    private void expel(Session session, String why) {
        session.caller
                .joined()
                .filter(federate -> !federate.execution.isScenario())
                .ifPresent(federate ->
                        log.accept(session.describe() + " " + why + ". It has been resigned, and the others go on"));
        end(session, why);
    }

    private void end(Session session, String why) {
        byId.remove(session.id);
        waiting.remove(session);
        session.detach().ifPresent(Connection::close);
        session.end();
        session.caller.evict(why);
        deliverCallbacks(null);
    }
}
