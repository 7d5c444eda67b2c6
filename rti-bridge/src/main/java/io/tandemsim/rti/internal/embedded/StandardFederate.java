package io.tandemsim.rti.internal.embedded;

import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.internal.backend.AdvanceRequest;
import io.tandemsim.rti.internal.backend.Callback;
import io.tandemsim.rti.internal.backend.StandardCallback;
import io.tandemsim.rti.internal.time.AdvanceService;
import io.tandemsim.rti.internal.time.StandardClock;
import io.tandemsim.rti.internal.time.TimeAxis;
import io.tandemsim.rti.internal.time.TimeType;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A federate that follows the time rules of IEEE 1516.1 and not Tandem's own. {@link TimeBounds} works out its GALT as
 * for any other. It differs in that its clock is in the standard's time type, a grant may leave the granted time open,
 * and it has messages in receive order too. The execution's lock guards all of it.
 */
final class StandardFederate extends JoinedFederate {
    final StandardClock clock;
    final TimeAxis axis;
    private final boolean declaresLinks;

    /** Messages in receive order, which a constrained federate is given only while it advances. */
    private final Deque<StandardCallback.Message> held = new ArrayDeque<>();

    private boolean asynchronous;
    private long heldBytes;
    private long queuedBytes;

    /** The latest time up to which the federate has been given messages. */
    private long reached;

    /** Whether the federate has been told that no more messages will come for the time that it has reached. */
    private boolean reachedIsComplete;

    /** The time that a flush would have granted, were it not for GALT. */
    private long optimisticTime;

    StandardFederate(String name, TimeAxis axis, boolean declaresLinks, Runnable wake) {
        super(name, wake);
        this.axis = axis;
        this.clock = new StandardClock(axis.type());
        this.declaresLinks = declaresLinks;
    }

    @Override
    LogicalTime earliest(long linkLookahead) {
        long promise = clock.isRegulating() ? clock.promise(Math.min(wanted(), axis.valueOf(floor))) : TimeType.NEVER;
        return promise == TimeType.NEVER ? LogicalTime.NEVER : axis.timestamp(promise);
    }

    @Override
    boolean isRegulating() {
        return clock.isRegulating();
    }

    @Override
    boolean declaresLinks() {
        return declaresLinks;
    }

    @Override
    Callback announcement(String label, byte[] tag) {
        return new StandardCallback.Announce(label, tag);
    }

    @Override
    Callback synchronization(String label, List<String> failed) {
        return new StandardCallback.Synchronized(label, failed);
    }

    @Override
    public LogicalTime target() {
        return axis.ceiling(wanted());
    }

    @Override
    public boolean isSafe() {
        if ((!isConstrained() && !clock.isBecomingConstrained()) || galt().equals(LogicalTime.NEVER)) {
            return true;
        }
        long bound = axis.valueOf(galt());
        AdvanceService service = clock.pending();
        return bound > wanted() || (bound == wanted() && (service == null || service.leavesTimeOpen()));
    }

    @Override
    public void grant(List<Callback> out) {
        long granted = wanted();
        AdvanceService service = clock.pending();
        deliverThrough(service == AdvanceService.FLUSH_QUEUE ? TimeType.NEVER : granted, out);
        if (service == null) {
            clock.finishBecomingConstrained();
            enableConstraint();
            reached = granted;
            reachedIsComplete = false;
            out.add(new StandardCallback.ConstraintEnabled(granted));
        } else {
            clock.grant(granted);
            reach(granted, !service.leavesTimeOpen());
            out.add(
                    service == AdvanceService.FLUSH_QUEUE
                            ? new StandardCallback.Flushed(granted, optimisticTime)
                            : new StandardCallback.Granted(granted));
        }
        settle();
    }

    /**
     * Hands over the messages below GALT. A federate that has asked for a distant time then works while it waits, and
     * its queue does not grow. None equal to GALT goes yet, so the order of equal timestamps never depends on wall time.
     */
    @Override
    void deliverWhileWaiting(CallbackDispatcher dispatcher) {
        if (backlog() > 0 && !canBeWokenEarly()) {
            long last = Math.min(clock.requested(), axis.valueOf(galt()) - 1);
            if (axis.valueOf(firstQueued()) <= last) {
                reach(deliverThrough(last, dispatcher.to(this)), true);
            }
        }
    }

    /** Records a request, and returns it as the scheduler sees it. GALT must be up to date. */
    AdvanceRequest ask(AdvanceService service, long time, CallbackDispatcher dispatcher) {
        clock.checkRequest(time);
        long wanted = time;
        if (service == AdvanceService.FLUSH_QUEUE) {
            optimisticTime = Math.min(time, axis.valueOf(firstQueued()));
            wanted = isConstrained() ? Math.min(optimisticTime, axis.valueOf(galt())) : time;
        }
        clock.request(service, wanted);
        releaseHeld(dispatcher);
        return new AdvanceRequest(
                service.stopsAtMessage() ? AdvanceRequest.Kind.NER : AdvanceRequest.Kind.TAR, target());
    }

    /** Starts regulating at a time from which no message can reach any of the others in its past. */
    void regulate(long lookahead, Collection<JoinedFederate> others, CallbackDispatcher dispatcher) {
        long least = 0;
        long present = 0;
        for (JoinedFederate other : others) {
            if (other instanceof StandardFederate peer
                    && !peer.declaresLinks
                    && !equals(peer)
                    && peer.isConstrained()) {
                least = Math.max(least, peer.reachedIsComplete ? axis.type().next(peer.reached) : peer.reached);
                present = Math.max(present, peer.reached);
            }
        }
        long before = clock.time();
        clock.regulate(lookahead, least, present);
        List<Callback> out = dispatcher.to(this);
        if (clock.time() != before) {
            deliverThrough(clock.time(), out);
            reach(clock.time(), false);
            setTime(target());
        }
        out.add(new StandardCallback.RegulationEnabled(clock.time()));
    }

    /** Stops being constrained. Whatever is queued is delivered at once. */
    void stopBeingConstrained(CallbackDispatcher dispatcher) {
        disableConstraint();
        releaseHeld(dispatcher);
        if (backlog() > 0) {
            deliverThrough(TimeType.NEVER, dispatcher.to(this));
        }
    }

    boolean isAsynchronous() {
        return asynchronous;
    }

    void setAsynchronous(boolean enabled, CallbackDispatcher dispatcher) {
        asynchronous = enabled;
        if (enabled) {
            releaseHeld(dispatcher);
        }
    }

    /** Takes a message. It has a timestamp only if it was sent in timestamp order. */
    void receive(
            StandardCallback.Message message,
            @Nullable LogicalTime timestamp,
            String sender,
            CallbackDispatcher dispatcher) {
        if (isConstrained() && timestamp != null) {
            queue().add(timestamp, message, sender);
            queuedBytes += message.size();
        } else if (isConstrained() && !asynchronous && !isAdvancing()) {
            held.add(message);
            heldBytes += message.size();
        } else {
            dispatcher.to(this).add(message);
        }
    }

    /** Drops queued messages, and returns whether there were any. */
    boolean discard(Predicate<StandardCallback.Message> unwanted) {
        return queue().discard(callback -> {
            if (callback instanceof StandardCallback.Message message && unwanted.test(message)) {
                queuedBytes -= message.size();
                return true;
            }
            return false;
        });
    }

    long heldBytes() {
        return heldBytes;
    }

    long queuedBytes() {
        return queuedBytes;
    }

    /** The time at which the federate acts next if nothing more is sent to it. */
    private long wanted() {
        AdvanceService service = clock.pending();
        return service != null && service.stopsAtMessage()
                ? Math.min(clock.requested(), axis.valueOf(firstQueued()))
                : clock.requested();
    }

    /** Delivers the queued messages up to a time, and returns the timestamp of the last. */
    private long deliverThrough(long time, List<Callback> out) {
        long last = 0;
        while (backlog() > 0 && axis.valueOf(firstQueued()) <= time) {
            last = axis.valueOf(firstQueued());
            Callback next = queue().removeMessage();
            queuedBytes -= next instanceof StandardCallback.Message message ? message.size() : 0;
            out.add(next);
        }
        return last;
    }

    private void reach(long time, boolean complete) {
        reachedIsComplete = complete || (time == reached && reachedIsComplete);
        reached = time;
    }

    private void releaseHeld(CallbackDispatcher dispatcher) {
        if (!held.isEmpty()) {
            dispatcher.to(this).addAll(held);
            held.clear();
            heldBytes = 0;
        }
    }

    /** Ends the request in the core's terms. The granted time itself may be open, so the horizon is just before it. */
    private void settle() {
        LogicalTime now = target();
        moveTo(now, now.equals(LogicalTime.ZERO) ? now : now.previous());
    }
}
