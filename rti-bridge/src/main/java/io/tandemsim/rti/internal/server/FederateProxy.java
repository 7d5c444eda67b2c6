package io.tandemsim.rti.internal.server;

import static java.util.Objects.requireNonNull;

import io.tandemsim.rti.FederateAmbassador;
import io.tandemsim.rti.Grant;
import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.Rti;
import io.tandemsim.rti.RtiException;
import io.tandemsim.rti.Standing;
import io.tandemsim.rti.internal.backend.AdvanceRequest;
import io.tandemsim.rti.internal.backend.ChannelQueries;
import io.tandemsim.rti.internal.net.CloseReason;
import io.tandemsim.rti.internal.net.FrameInput;
import io.tandemsim.rti.internal.net.FramedConnection;
import io.tandemsim.rti.internal.net.Secret;
import io.tandemsim.rti.internal.protocol.Message;
import io.tandemsim.rti.internal.protocol.MessageCodec;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The RTI's end of one remote federate's connection. It acts for the federate through an ordinary {@link Rti}, so a
 * remote federate is held to every rule that a local one is, and may use only its own channels.
 */
final class FederateProxy implements FramedConnection.Receiver, FederateAmbassador {
    /**
     * Is told of the steps in a federate's life that the whole federation must decide on. Its methods run on the
     * connection's reading thread, some under the proxy's lock, so they must hand the work over and not block.
     */
    interface LifecycleListener {
        void introduced(FederateProxy proxy, Map<String, String> introduction);

        /** The federate has said where it listens for its peers. */
        void offered(FederateProxy proxy, Message.Peer offer);

        void joined(FederateProxy proxy);

        /** The federate asks to resign, and waits for {@link FederateProxy#resign}. */
        void resigning(FederateProxy proxy);

        /** The connection was lost, or the federate closed it. */
        void ended(FederateProxy proxy, CloseReason closeReason);
    }

    final String name;
    private final FramedConnection connection;

    private final Rti rti;
    private final LifecycleListener listener;
    private final FlushQueue flushQueue;
    private final Map<String, InteractionClass> maySend;
    private final Map<String, InteractionClass> mayReceive;
    private final Map<Integer, InteractionClass> published = new HashMap<>();
    private final Map<InteractionClass, Integer> subscribed = new HashMap<>();
    private final List<Message> outgoing = new ArrayList<>();
    private final Runnable flush = this::deliver;
    private Stage stage = Stage.NEW;
    private volatile Optional<Standing> ownStanding = Optional.empty();

    private enum Stage {
        NEW,
        INTRODUCED,
        ADMITTED,
        JOINED,
        RESIGNED
    }

    FederateProxy(
            String name,
            FramedConnection connection,
            Rti rti,
            Roster roster,
            LifecycleListener listener,
            FlushQueue flushQueue) {
        this.name = name;
        this.connection = connection;
        this.rti = rti;
        this.listener = listener;
        this.flushQueue = flushQueue;
        this.maySend = ChannelQueries.classesSentBy(name, roster.channels());
        this.mayReceive = ChannelQueries.classesReceivedBy(name, roster.channels());
    }

    void start() {
        connection.start(name, this);
    }

    void send(Message message) {
        MessageCodec.send(connection, message);
    }

    InetSocketAddress remoteAddress() {
        return connection.remoteAddress();
    }

    /** Sends the reason and closes the connection, without waiting. */
    void close(CloseReason closeReason) {
        connection.end(closeReason);
    }

    void awaitClosed() {
        connection.awaitClosed();
    }

    synchronized boolean awaitsTerms() {
        return stage == Stage.INTRODUCED;
    }

    synchronized void admit(Map<String, String> terms) {
        stage = Stage.ADMITTED;
        send(new Message.Terms(terms));
    }

    /** Completes the federate's own call to resign. */
    void resign() {
        evict();
        send(new Message.Answer(LogicalTime.ZERO));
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
    private synchronized void deliver() {
        if (stage == Stage.JOINED) {
            rti.evoke();
        }
        if (!outgoing.isEmpty()) {
            MessageCodec.send(connection, outgoing);
            outgoing.clear();
        }
    }

    @Override
    public synchronized void frame(FrameInput frame) throws ProtocolException {
        Message message = MessageCodec.read(frame);
        try {
            if (stage == Stage.JOINED && message instanceof Message.Transfer transfer) {
                rti.send(transfer.as(published.get(transfer.handle())));
            } else if (stage == Stage.JOINED && message instanceof Message.Request request) {
                request(request.advance());
            } else {
                control(message);
            }
        } catch (RtiException e) {
            // A correct client checks this before it sends, so the misuse is a breach of the protocol.
            throw new ProtocolException(e.getMessage());
        }
    }

    @Override
    public void caughtUp() {
        deliver();
        flushQueue.flush();
    }

    @Override
    public void ended(CloseReason closeReason) {
        flushQueue.flush();
        listener.ended(this, closeReason);
    }

    private void request(AdvanceRequest advance) throws ProtocolException {
        if (connection.isBackedUp()) {
            throw new ProtocolException("it asks for time without reading its grants");
        }
        if (advance.kind() == AdvanceRequest.Kind.TAR) {
            rti.timeAdvanceRequest(advance.time());
        } else {
            rti.nextEventRequest(advance.time());
        }
    }

    private void control(Message message) throws ProtocolException {
        boolean admitted = stage == Stage.ADMITTED || stage == Stage.JOINED;
        if (stage == Stage.NEW && message instanceof Message.Terms introduction) {
            stage = Stage.INTRODUCED;
            listener.introduced(this, introduction.entries());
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

    private void answer(Message.Call call) {
        if (call.service() == Message.Service.RESIGN) {
            listener.resigning(this);
            return;
        }
        try {
            outgoing.add(new Message.Answer(serve(call)));
        } catch (RtiException e) {
            outgoing.add(new Message.Denial(e.reason(), String.valueOf(e.getMessage())));
        }
    }

    private LogicalTime serve(Message.Call call) {
        switch (call.service()) {
            case JOIN -> {
                rti.join(call.name(), name, this);
                stage = Stage.JOINED;
                listener.joined(this);
            }
            case REGISTER_POINT -> rti.registerSynchronizationPoint(call.name());
            case ACHIEVE_POINT -> rti.achieveSynchronizationPoint(call.name());
            case PUBLISH -> {
                InteractionClass type = permitted(maySend, call.name());
                rti.publish(type, call.lookahead());
                published.put(call.handle(), type);
            }
            case SUBSCRIBE -> {
                InteractionClass type = permitted(mayReceive, call.name());
                rti.subscribe(type);
                subscribed.put(type, call.handle());
            }
            case DISABLE_REGULATION -> rti.disableTimeRegulation();
            case MODIFY_LOOKAHEAD -> rti.modifyLookahead(call.lookahead());
            case ENABLE_CONSTRAINT -> rti.enableTimeConstrained();
            case ENABLE_HORIZONS -> rti.enableHorizons();
            default -> {
                return serveWithTime(call);
            }
        }
        return LogicalTime.ZERO;
    }

    private LogicalTime serveWithTime(Message.Call call) {
        if (call.service() == Message.Service.ENABLE_REGULATION) {
            return rti.enableTimeRegulation(call.lookahead());
        }
        return (call.service() == Message.Service.QUERY_GALT ? rti.queryGalt() : rti.queryLits())
                .orElse(LogicalTime.NEVER);
    }

    private InteractionClass permitted(Map<String, InteractionClass> own, String className) {
        InteractionClass type = own.get(className);
        if (type == null) {
            throw ChannelQueries.notPermitted(name, className);
        }
        return type;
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
        outgoing.add(Message.Transfer.of(requireNonNull(subscribed.get(interaction.type())), interaction));
    }

    @Override
    public void timeAdvanceGrant(Grant grant) {
        outgoing.add(new Message.Granted(grant));
    }
}
