package io.tandemsim.csp.internal.sharing;

import io.tandemsim.csp.Answer;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Operation;
import io.tandemsim.ets.Shared;
import io.tandemsim.rti.LogicalTime;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;

/**
 * Works out how soon anything from another federate can reach a package, from the package's own replicas. The RTI must assume that this
 * may be at the very next step, but two rules often put it much later:
 *
 * <ul>
 *   <li>A resource or a bounded buffer tells a package nothing until the package asks.
 *   <li>No entity sets out for a full buffer until the buffer's owner frees a place.
 * </ul>
 */
final class InputBound {
    /** A bounded buffer of this federate that others send to. */
    private static final class OwnBuffer {
        double freePlaces;
        long leastTravel = Long.MAX_VALUE;

        /**
         * When each place was granted whose entity has not arrived. An arrival removes the oldest. If it has overtaken that one, its
         * own grant stays, and gives a bound that has already passed.
         */
        final Queue<LogicalTime> granted = new ArrayDeque<>();

        /** When each place comes free that the package has freed ahead of its replica. */
        final Queue<LogicalTime> freed = new ArrayDeque<>();

        LogicalTime earliestArrival() {
            return freePlaces > 0 ? LogicalTime.ZERO : LogicalTime.min(afterTravel(granted), afterTravel(freed));
        }

        private LogicalTime afterTravel(Queue<LogicalTime> departures) {
            return departures.isEmpty()
                    ? LogicalTime.NEVER
                    : departures.element().plus(leastTravel);
        }
    }

    private final int self;
    private final Map<Shared, OwnBuffer> buffers = new HashMap<>();

    /** Whether the federate shares something that changes unasked: a signal, data or a conveyor. */
    private final boolean hearsUnasked;

    private final boolean alwaysOpen;
    private int unanswered;

    /** No unanswered request is settled before this time. */
    private LogicalTime firstAnswer = LogicalTime.NEVER;

    InputBound(SharingPlan plan, Federate federate) {
        this.self = federate.index();
        List<Shared> withOthers = plan.sharedBy(federate);
        this.hearsUnasked = withOthers.stream()
                .anyMatch(shared -> shared.kind() != Shared.Kind.PLACES && shared.kind() != Shared.Kind.RESOURCE);
        boolean unboundedLink = false;
        for (Link link : plan.scenario().linksTo(federate)) {
            Long capacity = plan.capacities().get(link);
            if (capacity == null) {
                unboundedLink = true;
            } else {
                OwnBuffer buffer = buffers.computeIfAbsent(Shared.places(link), places -> new OwnBuffer());
                buffer.freePlaces = (double) capacity;
                buffer.leastTravel = Math.min(buffer.leastTravel, link.travel().least());
            }
        }
        this.alwaysOpen = withOthers.isEmpty() || hearsUnasked || unboundedLink;
    }

    /** Records a request of the package to something that it shares with others. */
    void requested(ReplicaSet.TimedOperation timed, boolean wantsAnswer) {
        if (wantsAnswer) {
            unanswered++;
            firstAnswer = LogicalTime.min(firstAnswer, timed.time());
        }
        OwnBuffer buffer = buffers.get(timed.shared());
        if (buffer != null && timed.operation().verb() == Operation.Verb.ADD) {
            buffer.freed.add(timed.time());
        }
    }

    /** Records that one of those requests has had its last answer. */
    void answered() {
        if (--unanswered == 0) {
            firstAnswer = LogicalTime.NEVER;
        }
    }

    /** Records what became of any user's operation. {@code value} is what the thing holds afterwards. */
    void settled(Shared shared, Operation operation, Answer.Kind kind, double value, LogicalTime time) {
        OwnBuffer buffer = kind == Answer.Kind.GRANTED ? buffers.get(shared) : null;
        if (buffer == null) {
            return;
        }
        buffer.freePlaces = value;
        boolean frees = operation.verb() == Operation.Verb.ADD;
        if (frees && operation.federate() == self) {
            buffer.freed.remove();
        } else if (!frees && operation.federate() != self) {
            buffer.granted.add(time);
        }
    }

    /** Records that an entity has come over a link to one of the federate's bounded buffers. */
    void arrived(Shared places) {
        OwnBuffer buffer = buffers.get(places);
        if (buffer != null) {
            buffer.granted.poll();
        }
    }

    /** Whether settling an operation could give the package something to do. */
    boolean awaitsNews() {
        return hearsUnasked || unanswered > 0;
    }

    /**
     * Nothing that the federate has yet to receive can reach the package before this time. All that it has received must have been
     * settled.
     */
    LogicalTime earliest() {
        if (alwaysOpen) {
            return LogicalTime.ZERO;
        }
        LogicalTime earliest = firstAnswer;
        for (OwnBuffer buffer : buffers.values()) {
            earliest = LogicalTime.min(earliest, buffer.earliestArrival());
        }
        return earliest;
    }
}
