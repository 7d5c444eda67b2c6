package io.tandemsim.rti;

import static java.util.Objects.requireNonNull;

import io.tandemsim.rti.internal.Ending;
import io.tandemsim.rti.internal.FrameInput;
import io.tandemsim.rti.internal.Line;
import io.tandemsim.rti.internal.Secret;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The RTI's end of one federate's line. It acts for the federate through an ordinary connection, so a remote federate
 * is held to every rule that a local one is, and to its own channels besides.
 */
final class Session implements Line.Receiver, FederateAmbassador {
    final String name;
    final Line line;

    private final Rti rti;
    private final Manager manager;
    private final Deliveries deliveries;
    private final Map<String, InteractionClass> maySend;
    private final Map<String, InteractionClass> mayReceive;
    private final Map<Integer, InteractionClass> published = new HashMap<>();
    private final Map<InteractionClass, Integer> subscribed = new HashMap<>();
    private final List<Message> outgoing = new ArrayList<>();
    private Stage stage = Stage.NEW;
    private volatile Optional<Standing> ownStanding = Optional.empty();

    private enum Stage {
        NEW,
        INTRODUCED,
        ADMITTED,
        JOINED,
        RESIGNED
    }

    Session(String name, Line line, Rti rti, Roster roster, Manager manager, Deliveries deliveries) {
        this.name = name;
        this.line = line;
        this.rti = rti;
        this.manager = manager;
        this.deliveries = deliveries;
        this.maySend = roster.sentBy(name);
        this.mayReceive = roster.receivedBy(name);
    }

    synchronized boolean awaitsTerms() {
        return stage == Stage.INTRODUCED;
    }

    synchronized void admit(Map<String, String> terms) {
        stage = Stage.ADMITTED;
        Wire.send(line, new Message.Terms(terms));
    }

    /** Completes the federate's own call to resign. */
    void resign() {
        evict();
        Wire.send(line, new Message.Answer(LogicalTime.ZERO));
    }

    synchronized void evict() {
        if (stage == Stage.JOINED) {
            rti.resign();
        }
        stage = Stage.RESIGNED;
    }

    /** What the federate last said of itself, if it keeps its own time. */
    Optional<Standing> ownStanding() {
        return ownStanding;
    }

    /** Passes the federate's sends on, and its callbacks back in one write. */
    synchronized void deliver() {
        if (stage == Stage.JOINED) {
            rti.evoke();
        }
        if (!outgoing.isEmpty()) {
            Wire.send(line, outgoing);
            outgoing.clear();
        }
    }

    @Override
    public synchronized void frame(FrameInput frame) throws ProtocolException {
        Message message = Wire.read(frame);
        try {
            if (stage == Stage.JOINED && message instanceof Message.Transfer transfer) {
                rti.send(transfer.as(published.get(transfer.handle())));
            } else if (stage == Stage.JOINED && message instanceof Message.Request request) {
                request(request.advance());
            } else {
                control(message);
            }
        } catch (RtiException e) {
            // An honest federate's own end would have caught this.
            throw new ProtocolException(e.getMessage());
        }
    }

    @Override
    public void caughtUp() {
        deliver();
        deliveries.flush();
    }

    @Override
    public void ended(Ending ending) {
        deliveries.flush();
        manager.ended(this, ending);
    }

    private void request(Advance advance) throws ProtocolException {
        if (line.isBackedUp()) {
            throw new ProtocolException("it asks for time without reading its grants");
        }
        if (advance.kind() == Advance.Kind.TAR) {
            rti.timeAdvanceRequest(advance.time());
        } else {
            rti.nextEventRequest(advance.time());
        }
    }

    private void control(Message message) throws ProtocolException {
        boolean admitted = stage == Stage.ADMITTED || stage == Stage.JOINED;
        if (stage == Stage.NEW && message instanceof Message.Terms introduction) {
            stage = Stage.INTRODUCED;
            manager.introduced(this, introduction.entries());
        } else if (admitted && message instanceof Message.Call call) {
            answer(call);
        } else if (stage == Stage.ADMITTED
                && message instanceof Message.Peer offer
                && offer.secret().length == Secret.SIZE) {
            manager.offered(this, offer);
        } else if (message instanceof Message.Status status
                && status.standing().federate().equals(name)) {
            ownStanding = Optional.of(status.standing());
        } else {
            throw Message.unexpected(message);
        }
    }

    private void answer(Message.Call call) {
        if (call.service() == Message.Service.RESIGN) {
            manager.resigning(this);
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
                manager.joined(this);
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
            throw RtiException.notPermitted(name, className);
        }
        return type;
    }

    @Override
    public void callbacksReady() {
        deliveries.add(this);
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
