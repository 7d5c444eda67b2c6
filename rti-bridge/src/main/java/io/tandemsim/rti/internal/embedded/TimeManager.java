package io.tandemsim.rti.internal.embedded;

import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.RtiException;
import io.tandemsim.rti.RtiException.Reason;
import io.tandemsim.rti.internal.backend.AdvanceRequest;
import io.tandemsim.rti.internal.backend.Callback;
import io.tandemsim.rti.internal.backend.Regulation;
import io.tandemsim.rti.internal.backend.SubscriptionTable;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Routes a federation's interactions and keeps its time, through every change to the link graph. */
final class TimeManager {
    /** Working out a quiet horizon looks at every federate, and among many one is nearly always about to act. */
    private static final int MOST_FOR_QUIET_HORIZON = 64;

    private final Collection<JoinedFederate> federates;
    private final CallbackDispatcher dispatcher;
    private final TimeBounds bounds;
    private final GrantScheduler scheduler;

    /**
     * Null after a change, until the graph is next needed. Start-up is a long run of changes, and needs no graph until
     * it is over.
     */
    private @Nullable LinkGraph graph;

    private boolean started;

    /** Works on a live view of the joined federates. See {@link TimeBounds} for {@code reach}. */
    TimeManager(Collection<JoinedFederate> federates, CallbackDispatcher dispatcher, int reach) {
        this.bounds = new TimeBounds(reach);
        this.federates = federates;
        this.dispatcher = dispatcher;
        this.scheduler = new GrantScheduler(dispatcher);
    }

    void send(JoinedFederate sender, List<Interaction> interactions) {
        for (Interaction interaction : interactions) {
            for (SubscriptionTable.Match<JoinedFederate> match : graph().subscribers(interaction.type())) {
                JoinedFederate receiver = match.subscriber();
                if (receiver.equals(sender)) {
                    continue;
                }
                Interaction received = match.promote(interaction);
                if (receiver.isConstrained()) {
                    receiver.enqueue(received, sender.name());
                } else {
                    dispatcher.to(receiver).add(new Callback.Receive(received));
                }
            }
        }
    }

    /** Brings the graph and every GALT up to date, if a change has left them stale. */
    void refresh() {
        graph();
    }

    /** The federates that receive a class. */
    List<SubscriptionTable.Match<JoinedFederate>> subscribers(InteractionClass type) {
        return graph().subscribers(type);
    }

    /** Takes account of a change to the subscriptions of a federate that declares no links, which moves no edge. */
    void resubscribed() {
        if (graph != null) {
            graph.forgetSubscribers();
        }
    }

    void request(JoinedFederate federate, AdvanceRequest advance) {
        started = true;
        graph();
        scheduler.request(federate, advance);
        promiseRose(federate);
    }

    /** Gives the grants that are safe now that a federate can no longer send as early as it could. */
    void promiseRose(JoinedFederate federate) {
        graph();
        scheduler.reconsider(federate);
        bounds.raise(federate).forEach(scheduler::reconsider);
        scheduler.grantAll();
    }

    /** Grants a request that may have become safe though no GALT has changed. */
    void reconsider(JoinedFederate federate) {
        scheduler.reconsider(federate);
        scheduler.grantAll();
    }

    /** Gives the grants that requests of limited reach have left out. */
    void catchUp() {
        if (bounds.takeBehind()) {
            graph();
            bounds.recompute(federates);
            federates.forEach(scheduler::reconsider);
            scheduler.grantAll();
        }
    }

    /**
     * Extends the federate's uncollected grant, unless the graph has changed: GALT is stale until the graph is rebuilt.
     */
    void widenWindow(JoinedFederate federate) {
        if (graph != null) {
            federate.widenWindow(federate.callbacks);
        }
    }

    LogicalTime galt(JoinedFederate federate) {
        graph();
        return federate.galt();
    }

    /** Whatever is sent next begins with some other federate's next action, and must then cross one of this federate's incoming links. */
    LogicalTime quietHorizon(JoinedFederate federate) {
        if (federates.size() > MOST_FOR_QUIET_HORIZON) {
            return LogicalTime.ZERO;
        }
        graph();
        LogicalTime action = LogicalTime.NEVER;
        for (JoinedFederate other : federates) {
            action = other.equals(federate) ? action : LogicalTime.min(action, other.target());
        }
        LogicalTime arrival = federate.firstQueued();
        for (JoinedFederate.Edge edge : federate.upstream) {
            arrival =
                    LogicalTime.min(arrival, action.equals(LogicalTime.NEVER) ? action : action.plus(edge.lookahead()));
        }
        return arrival.equals(LogicalTime.ZERO) ? arrival : arrival.previous();
    }

    LogicalTime lits(JoinedFederate federate) {
        graph();
        return federate.lits();
    }

    /**
     * Starts regulating. If the federate could then send into another's past, and is unconstrained, its time is first
     * moved forward.
     */
    void regulate(JoinedFederate federate, Regulation regulation) {
        LogicalTime before = federate.time();
        Runnable enable = () -> federate.setRegulation(regulation);
        Runnable undo = () -> {
            federate.setRegulation(null);
            federate.setTime(before);
        };
        if (violation(enable, undo).isEmpty()) {
            return;
        }
        if (!federate.isConstrained()) {
            federates.stream()
                    .filter(other -> other.isConstrained() && other.horizon().isBefore(LogicalTime.NEVER))
                    .forEach(other -> federate.setTime(LogicalTime.max(federate.time(), other.horizon())));
        }
        declare(federate, enable, undo);
    }

    /** Makes a change that may add links or shorten lookaheads, unless that would break a grant already given. */
    void declare(JoinedFederate federate, Runnable change, Runnable undo) {
        Optional<JoinedFederate> overtaken = violation(change, undo);
        if (overtaken.isPresent()) {
            throw new RtiException(
                    Reason.DECLARED_TOO_LATE,
                    "federate " + federate.name() + " declared too late: "
                            + overtaken.get().name()
                            + " has already been granted a time at which this change would let an interaction reach it");
        }
    }

    /** Takes account of a federate that has just been removed from the federation. */
    void resigned(JoinedFederate federate) {
        scheduler.cancelRequest(federate);
        changed();
    }

    /** Takes account of a change that cannot break a grant, but may allow some. */
    void changed() {
        graph = null;
        if (scheduler.hasPendingRequests()) {
            graph();
            federates.forEach(scheduler::reconsider);
            scheduler.grantAll();
        }
    }

    private Optional<JoinedFederate> violation(Runnable change, Runnable undo) {
        change.run();
        graph = null;
        Optional<JoinedFederate> overtaken = Optional.empty();
        if (started) {
            graph();
            overtaken = federates.stream()
                    .filter(federate -> federate.isConstrained()
                            && federate.galt().previous().isBefore(federate.horizon()))
                    .findFirst();
        }
        overtaken.ifPresent(federate -> undo.run());
        changed();
        return overtaken;
    }

    private LinkGraph graph() {
        LinkGraph current = graph;
        if (current == null) {
            current = new LinkGraph(federates);
            graph = current;
            bounds.recompute(federates);
        }
        return current;
    }
}
