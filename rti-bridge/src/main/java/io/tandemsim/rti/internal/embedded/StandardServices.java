package io.tandemsim.rti.internal.embedded;

import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.RtiException;
import io.tandemsim.rti.internal.backend.AdvanceRequest;
import io.tandemsim.rti.internal.backend.Callback;
import io.tandemsim.rti.internal.backend.ServiceException;
import io.tandemsim.rti.internal.backend.StandardCallback;
import io.tandemsim.rti.internal.backend.SubscriptionTable;
import io.tandemsim.rti.internal.time.AdvanceService;
import io.tandemsim.rti.internal.time.TimeAxis;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What the embedded RTI does for one federate that uses the standard services: synchronisation points, the routing of
 * interactions, the ordering of all messages, and time management. Times are values of the federation's {@link
 * TimeType}, and misuse throws a {@link ServiceException}.
 *
 * <p>All the standard federates of a federation are served from one thread. Tandem's own may be on others.
 */
public final class StandardServices {
    /**
     * Where a federate stands in time.
     *
     * @param lookahead empty unless it is regulating
     * @param wanted empty unless it waits for a grant, or to become constrained
     * @param points the synchronisation points that it has achieved, each with the federates that have not
     */
    public record Status(
            long time,
            OptionalLong lookahead,
            boolean constrained,
            OptionalLong wanted,
            Map<String, List<String>> points) {}

    /** The most bytes that may wait for one federate to advance its time. */
    private static final long MOST_QUEUED_BYTES = 64L << 20;

    private final FederationExecution execution;
    private final StandardFederate federate;
    private final TimeManager time;
    private final CallbackDispatcher dispatcher;

    private StandardServices(FederationExecution execution, StandardFederate federate) {
        this.execution = execution;
        this.federate = federate;
        this.time = execution.time;
        this.dispatcher = execution.dispatcher;
    }

    static StandardServices join(
            FederationExecution execution, String name, TimeAxis axis, boolean declaresLinks, Runnable wake) {
        StandardFederate federate = new StandardFederate(name, axis, declaresLinks, wake);
        execution.add(federate);
        return new StandardServices(execution, federate);
    }

    public void resign() {
        execution.remove(federate);
    }

    /** Registers a point for some federates, or for all if none is given. Returns false if its label is in use. */
    public boolean registerPoint(String label, byte[] tag, List<StandardServices> some) {
        try {
            execution.update(() -> execution.points.register(
                    label, tag, some.stream().map(each -> each.federate).toList()));
            return true;
        } catch (RtiException labelInUse) {
            return false;
        }
    }

    public void achievePoint(String label, boolean successfully) {
        execution.update(() -> {
            if (!execution.points.achieve(label, federate, successfully)) {
                throw new ServiceException(
                        "SynchronizationPointLabelNotAnnounced",
                        "synchronisation point '" + label
                                + "' was not announced to this federate, or is already achieved");
            }
        });
    }

    /** Declares a link. A federate that declares none need not tell the core what it publishes. */
    public void publish(InteractionClass type) {
        declare(federate.publications.keySet(), type, () -> federate.publications.put(type, 0L));
    }

    public void unpublish(InteractionClass type) {
        withdraw(federate.publications.keySet(), type);
    }

    public void subscribe(InteractionClass type) {
        declare(federate.subscriptions, type, () -> federate.subscriptions.add(type));
    }

    public void unsubscribe(InteractionClass type) {
        withdraw(federate.subscriptions, type);
    }

    /** Drops the queued messages that the federate no longer wants, so that none can cut a request short. */
    public void discard(Predicate<StandardCallback.Message> unwanted) {
        execution.update(() -> {
            if (federate.discard(unwanted)) {
                time.changed();
            }
        });
    }

    /** Refuses a timestamp that would break the lookahead. The federate must be regulating. */
    public void checkTimestamp(long timestamp) {
        execution.update(() -> federate.clock.checkTimestamp(timestamp));
    }

    /** Sends an interaction to the subscribers of its class. It has a timestamp only if it goes in timestamp order. */
    public void send(InteractionClass type, StandardCallback.Message message, OptionalLong timestamp) {
        execution.update(() -> {
            List<StandardFederate> receivers = new ArrayList<>();
            for (SubscriptionTable.Match<JoinedFederate> match : time.subscribers(type)) {
                if (match.subscriber() instanceof StandardFederate receiver && !receiver.equals(federate)) {
                    receivers.add(receiver);
                }
            }
            deliver(receivers, message, timestamp);
        });
    }

    /** Sends an update or a deletion to the federates that know the object. */
    public void send(List<StandardServices> receivers, StandardCallback.Message message, OptionalLong timestamp) {
        List<StandardFederate> federates = new ArrayList<>(receivers.size());
        receivers.forEach(receiver -> federates.add(receiver.federate));
        execution.update(() -> deliver(federates, message, timestamp));
    }

    /** Sends an interaction in the form that Tandem's own federates read. */
    public void send(Interaction interaction) {
        execution.update(() -> time.send(federate, List.of(interaction)));
    }

    public void enableRegulation(long lookahead) {
        execution.update(() -> {
            federate.clock.checkCanRegulate();
            checkLookahead(lookahead);
            if (federate.declaresLinks()) {
                declareLinks(() -> federate.clock.regulate(lookahead, 0, 0), federate.clock::stopRegulating);
                dispatcher.to(federate).add(new StandardCallback.RegulationEnabled(federate.clock.time()));
            } else {
                federate.regulate(lookahead, execution.federates.values(), dispatcher);
                time.changed();
            }
        });
    }

    public void disableRegulation() {
        change(federate.clock::stopRegulating);
    }

    public void modifyLookahead(long lookahead) {
        checkLookahead(lookahead);
        execution.update(() -> {
            federate.clock.modifyLookahead(lookahead);
            time.promiseRose(federate);
        });
    }

    /** The federate becomes constrained once nothing before its time can be sent to it, which is like a grant. */
    public void enableConstraint() {
        execution.update(() -> {
            if (federate.isConstrained()) {
                throw new ServiceException("TimeConstrainedAlreadyEnabled", "the federate is already constrained");
            }
            federate.clock.startBecomingConstrained();
            time.request(federate, new AdvanceRequest(AdvanceRequest.Kind.TAR, federate.target()));
        });
    }

    public void disableConstraint() {
        change(() -> {
            if (!federate.isConstrained()) {
                throw new ServiceException("TimeConstrainedIsNotEnabled", "the federate is not constrained");
            }
            federate.stopBeingConstrained(dispatcher);
        });
    }

    public void setAsynchronousDelivery(boolean enabled) {
        execution.update(() -> {
            if (federate.isAsynchronous() == enabled) {
                throw new ServiceException(
                        enabled ? "AsynchronousDeliveryAlreadyEnabled" : "AsynchronousDeliveryAlreadyDisabled",
                        "asynchronous delivery is already " + (enabled ? "on" : "off"));
            }
            federate.setAsynchronous(enabled, dispatcher);
        });
    }

    public void request(AdvanceService service, long wanted) {
        execution.update(() -> {
            time.refresh();
            time.request(federate, federate.ask(service, wanted, dispatcher));
        });
    }

    /** The greatest available logical time (GALT), unless no federate that regulates can send to this one. */
    public OptionalLong galt() {
        return execution.query(() -> defined(time.galt(federate)));
    }

    /** The least incoming timestamp (LITS), unless GALT is undefined and nothing is queued. */
    public OptionalLong lits() {
        return execution.query(() -> defined(time.lits(federate)));
    }

    public long time() {
        return execution.query(federate.clock::time);
    }

    public long lookahead() {
        return execution.query(federate.clock::lookahead);
    }

    public boolean isRegulating() {
        return federate.isRegulating();
    }

    /** The bytes of the messages in receive order that wait for the federate to ask for time. */
    public long heldBytes() {
        return federate.heldBytes();
    }

    public Status status() {
        return execution.query(() -> new Status(
                federate.clock.time(),
                isRegulating() ? OptionalLong.of(federate.clock.lookahead()) : OptionalLong.empty(),
                federate.isConstrained(),
                federate.isAdvancing() ? OptionalLong.of(federate.clock.requested()) : OptionalLong.empty(),
                execution.points.awaitedBy(federate)));
    }

    /** Takes the callbacks that are waiting. */
    public List<Callback> poll() {
        return execution.query(() -> dispatcher.collect(federate));
    }

    /**
     * A full queue refuses the message. To hold the sender back instead could be a deadlock, since the queue cannot
     * drain until the sender advances.
     */
    private void deliver(List<StandardFederate> receivers, StandardCallback.Message message, OptionalLong timestamp) {
        time.refresh();
        LogicalTime stamp = timestamp.isPresent() ? federate.axis.timestamp(timestamp.getAsLong()) : null;
        for (StandardFederate receiver : receivers) {
            if (receiver.heldBytes() + receiver.queuedBytes() > MOST_QUEUED_BYTES && !message.isEssential()) {
                throw ServiceException.internalError("more than " + (MOST_QUEUED_BYTES >> 20)
                        + " MB of messages wait for " + receiver.name()
                        + " to advance its time. Advance time before sending more");
            }
        }
        for (StandardFederate receiver : receivers) {
            receiver.receive(message, stamp, federate.name(), dispatcher);
            // A request that leaves its time open is granted as soon as a message stamped with GALT cuts it short.
            if (receiver.canBeWokenEarly() && receiver.isSafe()) {
                time.reconsider(receiver);
            }
        }
    }

    private void declare(Set<InteractionClass> declared, InteractionClass type, Runnable add) {
        execution.update(() -> {
            if (declared.contains(type)) {
                return;
            }
            if (federate.declaresLinks()) {
                declareLinks(add, () -> declared.remove(type));
            } else {
                add.run();
                time.resubscribed();
            }
        });
    }

    private void withdraw(Set<InteractionClass> declared, InteractionClass type) {
        execution.update(() -> {
            if (declared.remove(type) && federate.declaresLinks()) {
                time.changed();
            } else {
                time.resubscribed();
            }
        });
    }

    private void declareLinks(Runnable change, Runnable undo) {
        try {
            time.declare(federate, change, undo);
        } catch (RtiException tooLate) {
            throw ServiceException.internalError(String.valueOf(tooLate.getMessage()));
        }
    }

    private void change(Runnable change) {
        execution.update(() -> {
            change.run();
            time.changed();
        });
    }

    private void checkLookahead(long lookahead) {
        TimeAxis axis = federate.axis;
        if (lookahead < axis.leastLookahead()) {
            throw new ServiceException(
                    "InvalidLookahead",
                    "the lookahead is " + axis.type().format(lookahead) + ", but must be at least the scenario's"
                            + " time.resolution, " + axis.type().format(axis.leastLookahead()));
        }
    }

    /** A federate that regulates but can send nothing more, having reached the final time, still defines GALT. */
    private OptionalLong defined(LogicalTime bound) {
        if (bound.equals(LogicalTime.NEVER)
                && federate.upstream.stream().noneMatch(edge -> edge.from().isRegulating())) {
            return OptionalLong.empty();
        }
        return OptionalLong.of(
                Math.min(federate.axis.valueOf(bound), federate.axis.type().finalTime()));
    }
}
