package io.tandemsim.rti.internal.backend;

import io.tandemsim.rti.FederateAmbassador;
import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.Rti;
import io.tandemsim.rti.RtiException;
import io.tandemsim.rti.RtiException.Reason;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The {@link Rti} over any back end. It checks each call for misuse, batches sends and delivers callbacks. */
public final class CheckedRti implements Rti {
    private static final int LARGEST_BATCH = 1024;

    /** The state that lasts from joining to resigning. */
    private record Joined(
            FederateServices services,
            FederateAmbassador ambassador,
            FederateClock clock,
            Map<InteractionClass, Long> publications,
            Set<String> announced,
            List<Interaction> outbox,
            Deque<Callback> inbox) {}

    private final Backend backend;
    private @Nullable Joined joined;
    private boolean evoking;

    public CheckedRti(Backend backend) {
        this.backend = backend;
    }

    @Override
    public void createFederation(String federation, Collection<InteractionClass> classes) {
        backend.create(federation, classes);
    }

    @Override
    public void destroyFederation(String federation) {
        backend.destroy(federation);
    }

    @Override
    public void join(String federation, String federate, FederateAmbassador ambassador) {
        if (joined != null) {
            throw clock().misuse(Reason.FEDERATE_ALREADY_MEMBER, "has already joined on this connection");
        }
        joined = new Joined(
                backend.join(federation, federate, ambassador::callbacksReady),
                ambassador,
                new FederateClock(federate),
                new HashMap<>(),
                new HashSet<>(),
                new ArrayList<>(),
                new ArrayDeque<>());
    }

    @Override
    public void resign() {
        flushed().resign();
        joined().inbox().clear();
        joined = null;
    }

    @Override
    public void registerSynchronizationPoint(String label) {
        flushed().registerSynchronizationPoint(label);
    }

    @Override
    public void achieveSynchronizationPoint(String label) {
        if (!joined().announced().remove(label)) {
            throw clock().misuse(
                            Reason.LABEL_NOT_ANNOUNCED,
                            "cannot achieve synchronisation point '" + label
                                    + "', which was not announced to it or is already achieved");
        }
        flushed().achieveSynchronizationPoint(label);
    }

    @Override
    public void publish(InteractionClass type, long lookahead) {
        clock().checkLookahead(lookahead);
        flushed().publish(type, lookahead);
        joined().publications().put(type, lookahead);
    }

    @Override
    public void subscribe(InteractionClass type) {
        flushed().subscribe(type);
    }

    @Override
    public void send(Interaction interaction) {
        Joined federate = joined();
        Long lookahead = federate.publications().get(interaction.type());
        if (lookahead == null) {
            throw clock().misuse(Reason.CLASS_NOT_PUBLISHED, "sent " + interaction.type() + " without publishing it");
        }
        federate.clock().checkSend(interaction, lookahead);
        federate.outbox().add(interaction);
        if (federate.outbox().size() >= LARGEST_BATCH) {
            flushed();
        }
    }

    @Override
    public LogicalTime enableTimeRegulation(long lookahead) {
        clock().enableRegulation(lookahead, regulation -> flushed().enableRegulation(regulation));
        return clock().time();
    }

    @Override
    public void disableTimeRegulation() {
        clock().disableRegulation();
        flushed().changeRegulation(null);
    }

    @Override
    public void enableTimeConstrained() {
        clock().enableConstraint(() -> flushed().enableConstraint());
    }

    @Override
    public void enableHorizons() {
        clock().requireNotAdvancing();
        if (!clock().isConstrained()) {
            throw clock().misuse(Reason.NOT_ENABLED, "must be constrained to be given horizons");
        }
        flushed().enableHorizons();
    }

    @Override
    public void modifyLookahead(long lookahead) {
        Regulation regulation = clock().modifyLookahead(lookahead);
        flushed().changeRegulation(regulation);
    }

    @Override
    public void timeAdvanceRequest(LogicalTime time) {
        request(new AdvanceRequest(AdvanceRequest.Kind.TAR, time));
    }

    @Override
    public void nextEventRequest(LogicalTime time) {
        request(new AdvanceRequest(AdvanceRequest.Kind.NER, time));
    }

    @Override
    public Optional<LogicalTime> queryGalt() {
        return defined(flushed().galt());
    }

    @Override
    public Optional<LogicalTime> queryLits() {
        return defined(flushed().lits());
    }

    /** See {@link FederateServices#quietHorizon}. */
    public LogicalTime quietHorizon() {
        return flushed().quietHorizon();
    }

    @Override
    public int evoke() {
        Joined federate = joined();
        if (evoking) {
            throw clock().misuse(Reason.CALL_NOT_ALLOWED_FROM_CALLBACK, "evoked callbacks from within a callback");
        }
        federate.inbox().addAll(flushed().poll());
        int delivered = 0;
        evoking = true;
        try {
            // Callbacks are removed one at a time, so that those behind one that throws are kept for the next call.
            for (; !federate.inbox().isEmpty(); delivered++) {
                deliver(federate.inbox().remove(), federate);
            }
        } finally {
            evoking = false;
        }
        return delivered;
    }

    private static void deliver(Callback callback, Joined federate) {
        FederateAmbassador ambassador = federate.ambassador();
        if (callback instanceof Callback.Receive receive) {
            ambassador.receiveInteraction(receive.interaction());
        } else if (callback instanceof Callback.Granted granted) {
            federate.clock().grant(granted.grant().time());
            ambassador.timeAdvanceGrant(granted.grant());
        } else if (callback instanceof Callback.Announce announce) {
            federate.announced().add(announce.label());
            ambassador.announceSynchronizationPoint(announce.label());
        } else if (callback instanceof Callback.Synchronized point) {
            ambassador.federationSynchronized(point.label());
        }
    }

    private void request(AdvanceRequest advance) {
        Joined federate = joined();
        federate.clock().request(advance, () -> federate.services().request(federate.outbox(), advance));
        federate.outbox().clear();
    }

    private FederateServices flushed() {
        Joined federate = joined();
        if (!federate.outbox().isEmpty()) {
            federate.services().send(federate.outbox());
            federate.outbox().clear();
        }
        return federate.services();
    }

    private FederateClock clock() {
        return joined().clock();
    }

    private Joined joined() {
        if (joined == null) {
            throw new RtiException(Reason.FEDERATE_NOT_MEMBER, "this connection has not joined a federation");
        }
        return joined;
    }

    private static Optional<LogicalTime> defined(LogicalTime time) {
        return time.equals(LogicalTime.NEVER) ? Optional.empty() : Optional.of(time);
    }
}
