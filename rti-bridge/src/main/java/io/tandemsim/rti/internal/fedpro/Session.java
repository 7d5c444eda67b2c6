package io.tandemsim.rti.internal.fedpro;

import io.tandemsim.rti.internal.fedpro.calls.CallbackEncoder;
import io.tandemsim.rti.internal.fedpro.calls.Caller;
import io.tandemsim.rti.internal.fedpro.calls.MalformedException;
import io.tandemsim.rti.internal.fedpro.calls.MessageWriter;
import io.tandemsim.rti.internal.standard.Federate;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One client's session, which may outlast several connections. It numbers the frames, serves the calls in order and each
 * once, and holds the calls back while they would add to another client's backlog.
 */
final class Session implements CallbackEncoder.Outlet {
    /** A client is slow if this many bytes wait to be written to it, or its callbacks that have not run are this large. */
    private static final long MOST_UNSENT = 1 << 20;

    private static final long MOST_UNANSWERED = 16 << 20;

    /** A client is not read while this many bytes of its calls wait to be served. */
    private static final long MOST_WAITING = 1 << 20;

    final long id;
    final Caller caller;
    private final Sessions sessions;
    private final SentFrames sent = new SentFrames();
    private final Deque<Frame> calls = new ArrayDeque<>();

    /** The callbacks that the call being served has caused for its own federate. They must follow its response. */
    private final List<MessageWriter> ownCallbacks = new ArrayList<>();

    /** The slow clients to which this one's calls have led to callbacks. */
    private final Set<Session> heldBy = new LinkedHashSet<>();

    /** Null while the session is dropped, and waits for the client to resume. */
    private @Nullable Connection connection;

    private long waitingBytes;
    private int lastSent = Frame.NONE;

    /** The sequence number of the last call or callback response received, and of the last frame of any type. */
    private int lastReceived = Frame.NONE;

    private int lastSeen;

    /** When the client was last heard, or when the connection dropped. */
    private long since = System.nanoTime();

    private boolean ended;

    Session(long id, Sessions sessions, Caller.Context context) {
        this.id = id;
        this.sessions = sessions;
        this.caller = new Caller(context, this);
    }

    void begin(Connection first, Frame request) {
        attach(first);
        lastSeen = request.sequence();
        write(Frame.NEW_SESSION_STATUS, null, 0);
    }

    /** Whether each end still has the frames that the other lacks. */
    boolean canResume(int clientLastReceived, int clientOldest) {
        return sent.hasAllAfter(clientLastReceived)
                && !Frame.isAfter(clientLastReceived, lastSent)
                && !Frame.isAfter(clientOldest, Frame.next(lastSeen));
    }

    void resume(Connection fresh, int clientLastReceived) {
        detach().ifPresent(Connection::close);
        attach(fresh);
        sent.acknowledge(clientLastReceived);
        fresh.send(Frame.of(Frame.RESUME_STATUS, Frame.NONE, id, lastReceived, null, 0, lastReceived));
        sent.frames().forEach(fresh::send);
        serve();
    }

    /** Parts the session from its connection, and returns that. */
    Optional<Connection> detach() {
        Optional<Connection> old = Optional.ofNullable(connection);
        old.ifPresent(each -> each.session = null);
        connection = null;
        since = System.nanoTime();
        return old;
    }

    void end() {
        ended = true;
        calls.clear();
        heldBy.clear();
    }

    void receive(Frame frame) {
        if (frame.session() != id || frame.sequence() < 0) {
            throw new MalformedException("it sent a message with another session's id, or with no sequence number");
        }
        since = System.nanoTime();
        sent.acknowledge(frame.lastReceived());
        lastSeen = Frame.isAfter(frame.sequence(), lastSeen) ? frame.sequence() : lastSeen;
        switch (frame.type()) {
            case Frame.CALL, Frame.CALLBACK_RESPONSE -> receiveOnce(frame);
            case Frame.HEARTBEAT -> write(Frame.HEARTBEAT_RESPONSE, null, frame.sequence());
            case Frame.TERMINATE -> queue(frame);
            default -> throw new MalformedException("it sent a message of the unexpected type " + frame.type());
        }
        serve();
    }

    /** Serves the calls that wait, unless they are held back. */
    void serve() {
        while (!calls.isEmpty() && !isHeld()) {
            Frame call = calls.remove();
            waitingBytes -= call.size();
            if (call.type() == Frame.TERMINATE) {
                write(Frame.TERMINATED, null);
                sessions.terminated(this);
                return;
            }
            write(Frame.CALL_RESPONSE, sessions.perform(this, call.message(0)), call.sequence());
            ownCallbacks.forEach(callback -> write(Frame.CALLBACK, callback));
            ownCallbacks.clear();
            sessions.deliverCallbacks(this);
        }
        sessions.setWaiting(this, !calls.isEmpty());
        boolean mayRead =
                waitingBytes < MOST_WAITING && (connection == null || connection.unsentBytes() < 4 * MOST_UNSENT);
        if (connection != null && connection.isReading() != mayRead) {
            connection.setReading(mayRead);
            sessions.needsFlush(connection);
        }
        if (!mayRead) {
            sessions.setWaiting(this, true);
        }
    }

    @Override
    public void send(MessageWriter callback) {
        if (sessions.isPerforming(this)) {
            ownCallbacks.add(callback);
        } else if (!ended) {
            write(Frame.CALLBACK, callback);
            if (isSlow()) {
                backlogGrew();
            }
        }
    }

    @Override
    public void wake() {
        sessions.wake(this);
    }

    @Override
    public void backlogGrew() {
        sessions.cause().filter(cause -> !cause.equals(this)).ifPresent(cause -> cause.heldBy.add(this));
    }

    /** The slow client for which this one's next call waits. */
    Optional<Session> holder() {
        return calls.isEmpty() ? Optional.empty() : heldBy.stream().findFirst();
    }

    Optional<Connection> connection() {
        return Optional.ofNullable(connection);
    }

    boolean isDropped() {
        return connection == null;
    }

    /** How long the session has been dropped, or else how long the client has been silent while it could be heard. */
    Duration idleTime() {
        if (connection != null && !connection.isReading() && !heldBy.isEmpty()) {
            since = System.nanoTime();
        }
        return Duration.ofNanos(System.nanoTime() - since);
    }

    /** The federate's name, or else its address. */
    String describe() {
        return caller.joined()
                .map(federate -> "federate " + federate.name + " of " + federate.execution.name)
                .orElse(connection == null ? "a client" : "the client at " + connection.address);
    }

    private void attach(Connection fresh) {
        connection = fresh;
        fresh.session = this;
        since = System.nanoTime();
        sessions.needsFlush(fresh);
    }

    /** Ignores a frame that the client has sent again after resuming. */
    private void receiveOnce(Frame frame) {
        if (Frame.isAfter(frame.sequence(), lastReceived)) {
            lastReceived = frame.sequence();
            if (frame.type() == Frame.CALL) {
                queue(frame);
            } else {
                sent.answered(frame.number(0));
            }
        }
    }

    private void queue(Frame call) {
        calls.add(call);
        waitingBytes += call.size();
    }

    private boolean isHeld() {
        if (!heldBy.isEmpty()) {
            heldBy.removeIf(other -> !other.isSlow());
        }
        return !heldBy.isEmpty() || isUnread();
    }

    /**
     * Whether those who send to this client should wait. A client that is waiting in a call of its own cannot run
     * callbacks or ask for time, so to wait for that could be a deadlock. It can still read its socket.
     */
    private boolean isSlow() {
        if (ended) {
            return false;
        }
        return isUnread()
                || (calls.isEmpty()
                        && (sent.unansweredBytes() > MOST_UNANSWERED
                                || caller.joined()
                                        .filter(Federate::isBacklogged)
                                        .isPresent()));
    }

    private boolean isUnread() {
        return (connection == null ? sent.bytes() : connection.unsentBytes()) > MOST_UNSENT;
    }

    private void write(int type, @Nullable MessageWriter message, int... numbers) {
        lastSent = lastSent == Frame.NONE ? 0 : Frame.next(lastSent);
        Frame frame = Frame.of(type, lastSent, id, lastReceived, message, numbers);
        if (type == Frame.CALL_RESPONSE || type == Frame.CALLBACK) {
            sent.add(frame);
        }
        if (connection != null) {
            connection.send(frame);
            sessions.needsFlush(connection);
            // What has not been written is in memory in any case.
            sent.trimTo(sessions.replayLimit() + 4 * connection.unsentBytes());
        }
    }
}
