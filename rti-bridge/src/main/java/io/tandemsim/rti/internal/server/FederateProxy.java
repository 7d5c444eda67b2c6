package io.tandemsim.rti.internal.server;

import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.FederateAmbassador;
import io.tandemsim.rti.Grant;
import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.Rti;
import io.tandemsim.rti.RtiException;
import io.tandemsim.rti.Standing;
import io.tandemsim.rti.internal.journal.FederateJournal;
import io.tandemsim.rti.internal.multiplex.Multiplexer;
import io.tandemsim.rti.internal.net.CloseReason;
import io.tandemsim.rti.internal.net.FrameInput;
import io.tandemsim.rti.internal.net.FrameStream;
import io.tandemsim.rti.internal.net.Secret;
import io.tandemsim.rti.internal.protocol.Message;
import io.tandemsim.rti.internal.protocol.MessageCodec;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The RTI's end of one remote federate's connection. It acts for the federate through an ordinary {@link Rti}, so a
 * remote federate is held to every rule that a local one is, and may use only its own channels. With a journal, the proxy
 * outlives the connection, and waits for the next.
 */
final class FederateProxy implements FederateAmbassador, FederateJournal.Proxy {
    final String name;

    private final Rti rti;
    private final ServiceCalls calls;
    private final LifecycleListener listener;
    private final FlushQueue flushQueue;
    private final List<Message> outgoing = new ArrayList<>();
    private final Runnable flush = this::deliver;
    private volatile @Nullable FrameStream connection;
    private volatile InetSocketAddress remoteAddress = new InetSocketAddress(0);
    private @Nullable FederateJournal journal;
    private Stage stage = Stage.NEW;
    private Map<String, String> introduction = Map.of();
    private volatile boolean finished;
    private volatile Optional<Standing> ownStanding = Optional.empty();

    private enum Stage {
        NEW,
        INTRODUCED,
        ADMITTED,
        JOINED,
        RESIGNED
    }

    FederateProxy(String name, Rti rti, Roster roster, LifecycleListener listener, FlushQueue flushQueue) {
        this.name = name;
        this.rti = rti;
        this.calls = new ServiceCalls(name, rti, roster);
        this.listener = listener;
        this.flushQueue = flushQueue;
    }

    /** Takes a connection and starts it, unless the proxy has one that is in good order. Returns whether it did. */
    synchronized boolean connect(FrameStream next) {
        FrameStream previous = connection;
        if (previous != null && !previous.carrier().isInTrouble()) {
            return false;
        }
        close(CloseReason.aborted("another process has taken the place of " + name));
        connection = next;
        remoteAddress = next.carrier().remoteAddress();
        if (journal != null) {
            journal.connect(next);
        }
        next.start(name, new Receiver(next));
        return true;
    }

    /** Records the dialogue from here on. {@code make} is given the present connection, if there is one. */
    synchronized FederateJournal keepJournal(Function<@Nullable FrameStream, FederateJournal> make) {
        stage = Stage.ADMITTED;
        journal = make.apply(connection);
        return journal;
    }

    /** Sends a message that is no part of the federate's dialogue, if the federate is there to read it. */
    void tell(Message message) {
        FrameStream present = connection;
        if (present != null) {
            MessageCodec.send(present, message);
        }
    }

    /** A new stream to the federate, unless it has gone. */
    Optional<FrameStream> openStream(int number) {
        return connection instanceof Multiplexer main ? Optional.of(main.open(number)) : Optional.empty();
    }

    InetSocketAddress remoteAddress() {
        return remoteAddress;
    }

    /** Whether the federate's connection is broken, or its heartbeats are overdue. */
    boolean isInTrouble() {
        FrameStream present = connection;
        return present == null || present.carrier().isInTrouble();
    }

    /**
     * If another process could take this federate's place, waits until it is clear whether this one is alive. It may have died so recently
     * that its silence has not been noticed.
     */
    void awaitSignOfLife() {
        FrameStream present;
        synchronized (this) {
            present = journal != null || stage == Stage.INTRODUCED ? connection : null;
        }
        if (present != null) {
            present.carrier().awaitSignOfLife();
        }
    }

    /** Sends the reason and closes the connection, without waiting. */
    void close(CloseReason closeReason) {
        FrameStream present = connection;
        if (present != null) {
            present.end(closeReason);
        }
    }

    void awaitClosed() {
        FrameStream present = connection;
        if (present != null) {
            present.awaitClosed();
        }
    }

    synchronized boolean awaitsTerms() {
        return stage == Stage.INTRODUCED;
    }

    synchronized Map<String, String> introduction() {
        return introduction;
    }

    synchronized void admit(Map<String, String> terms) {
        stage = Stage.ADMITTED;
        tell(new Message.Terms(terms));
    }

    /** Whether the federate has reached the end, so that the others no longer need it. */
    boolean hasFinished() {
        return finished;
    }

    /** Completes the federate's own call to resign. */
    synchronized void resign() {
        evict();
        outgoing.add(new Message.Answer(LogicalTime.ZERO));
        deliver();
    }

    synchronized void evict() {
        if (stage == Stage.JOINED) {
            rti.resign();
        }
        stage = Stage.RESIGNED;
    }

    /** The time status that the federate last reported, if it keeps its own time with null messages. */
    Optional<Standing> ownStanding() {
        return ownStanding;
    }

    /** Passes the federate's sends on, and its callbacks back in one write. */
    @Override
    public synchronized void deliver() {
        if (stage == Stage.JOINED) {
            rti.evoke();
        }
        if (outgoing.isEmpty()) {
            return;
        }
        FrameStream present = connection;
        if (journal != null) {
            journal.toFederate(outgoing);
        } else if (present != null) {
            MessageCodec.send(present, outgoing);
        }
        outgoing.clear();
    }

    @Override
    public synchronized void handle(Message message) throws ProtocolException {
        try {
            if (stage == Stage.JOINED && message instanceof Message.Transfer transfer) {
                calls.send(transfer);
            } else if (stage == Stage.JOINED && message instanceof Message.Request request) {
                calls.request(request.advance());
            } else {
                control(message);
            }
        } catch (RtiException e) {
            // A correct client checks this before it sends, so the misuse is a breach of the protocol.
            throw new ProtocolException(e.getMessage());
        }
    }

    @Override
    public @Nullable InteractionClass sendable(String className) {
        return calls.sendable(className);
    }

    private void control(Message message) throws ProtocolException {
        boolean admitted = stage == Stage.ADMITTED || stage == Stage.JOINED;
        if (stage == Stage.NEW) {
            introduce(message);
        } else if (admitted && message instanceof Message.Call call) {
            answer(call);
        } else if (stage == Stage.ADMITTED
                && message instanceof Message.Peer offer
                && offer.secret().length == Secret.SIZE) {
            listener.offered(this, offer);
        } else if (message instanceof Message.Status status
                && status.standing().federate().equals(name)) {
            ownStanding = Optional.of(status.standing());
        } else {
            throw Message.unexpected(message);
        }
    }

    private void introduce(Message message) throws ProtocolException {
        if (message instanceof Message.Rejoin) {
            throw new AbortedException("the RTI has been started again, but without the journal of this run");
        }
        if (!(message instanceof Message.Terms terms)) {
            throw Message.unexpected(message);
        }
        stage = Stage.INTRODUCED;
        introduction = terms.entries();
        listener.introduced(this, introduction);
    }

    private void answer(Message.Call call) {
        if (call.service() == Message.Service.RESIGN) {
            listener.resigning(this);
            return;
        }
        try {
            outgoing.add(
                    new Message.Answer(call.service() == Message.Service.JOIN ? join(call.name()) : calls.serve(call)));
            if (call.service() == Message.Service.ACHIEVE_POINT && call.name().equals(Roster.END)) {
                finished = true;
            }
        } catch (RtiException e) {
            outgoing.add(new Message.Denial(e.reason(), String.valueOf(e.getMessage())));
        }
    }

    private LogicalTime join(String federation) {
        rti.join(federation, name, this);
        stage = Stage.JOINED;
        listener.joined(this);
        return LogicalTime.ZERO;
    }

    @Override
    public void callbacksReady() {
        flushQueue.add(flush);
    }

    @Override
    public void announceSynchronizationPoint(String label) {
        outgoing.add(new Message.Point(label, false));
    }

    @Override
    public void federationSynchronized(String label) {
        outgoing.add(new Message.Point(label, true));
    }

    @Override
    public void receiveInteraction(Interaction interaction) {
        outgoing.add(calls.transferOf(interaction));
    }

    @Override
    public void timeAdvanceGrant(Grant grant) {
        outgoing.add(new Message.Granted(grant));
    }

    private synchronized void receive(FrameStream from, Message message, FrameInput frame) throws ProtocolException {
        if (!from.equals(connection)) {
            return;
        }
        if (message instanceof Message.Request && from.isBackedUp()) {
            throw new ProtocolException("it asks for time without reading its grants");
        }
        try {
            if (journal == null) {
                handle(message);
            } else {
                journal.fromFederate(message, frame);
            }
        } catch (RefusedException e) {
            turnAway(from, CloseReason.refused(String.valueOf(e.getMessage())));
        } catch (AbortedException e) {
            turnAway(from, CloseReason.aborted(String.valueOf(e.getMessage())));
        }
    }

    private void turnAway(FrameStream from, CloseReason reason) {
        from.end(reason);
        disconnected(from, reason);
    }

    private synchronized void disconnected(FrameStream from, CloseReason reason) {
        if (from.equals(connection)) {
            connection = null;
            if (journal != null) {
                journal.disconnect(reason.kind() == CloseReason.Kind.BYE);
            }
            listener.ended(this, reason);
        }
    }

    private final class Receiver implements FrameStream.Receiver {
        private final FrameStream own;

        Receiver(FrameStream own) {
            this.own = own;
        }

        @Override
        public void frame(FrameInput frame) throws ProtocolException {
            receive(own, MessageCodec.read(frame), frame);
        }

        @Override
        public void caughtUp() {
            deliver();
            flushQueue.flush();
        }

        @Override
        public void missing(Duration silence, Duration left) {
            if (own.equals(connection)) {
                listener.missing(FederateProxy.this, silence, left);
            }
        }

        @Override
        public void back() {
            if (own.equals(connection)) {
                listener.back(FederateProxy.this);
            }
        }

        @Override
        public void ended(CloseReason closeReason) {
            caughtUp();
            disconnected(own, closeReason);
        }
    }
}
