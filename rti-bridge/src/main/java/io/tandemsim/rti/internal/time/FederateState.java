package io.tandemsim.rti.internal.time;

import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.Standing;
import io.tandemsim.rti.internal.backend.AdvanceRequest;
import io.tandemsim.rti.internal.backend.Callback;
import io.tandemsim.rti.internal.backend.Regulation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One federate's time state, as the side that grants time keeps it: its logical time, its pending request, its greatest
 * available logical time (GALT) and the interactions that wait for it. The owner works out GALT, and this class says
 * what may then be granted. It is not thread-safe.
 */
public class FederateState {
    private final String name;
    private final TimestampQueue queue = new TimestampQueue();
    private @Nullable Regulation regulation;
    private boolean constrained;
    private boolean takesHorizons;
    private LogicalTime time = LogicalTime.ZERO;
    private LogicalTime horizon = LogicalTime.ZERO;
    private LogicalTime galt = LogicalTime.NEVER;
    private @Nullable AdvanceRequest pending;
    private boolean windowIsNew;

    public FederateState(String name) {
        this.name = name;
    }

    public String name() {
        return name;
    }

    /** The time of the last grant. */
    public LogicalTime time() {
        return time;
    }

    /** Moves the federate without a grant, as may be needed when it starts to regulate. */
    public void setTime(LogicalTime newTime) {
        time = newTime;
    }

    /** Every interaction stamped up to and including this time has been delivered. */
    public LogicalTime horizon() {
        return horizon;
    }

    /** No interaction stamped before this time can still be sent to the federate. */
    public LogicalTime galt() {
        return galt;
    }

    public void setGalt(LogicalTime newGalt) {
        galt = newGalt;
    }

    /** The least incoming timestamp (LITS): the earlier of GALT and the first queued interaction. */
    public LogicalTime lits() {
        return LogicalTime.min(galt, queue.firstTime());
    }

    /** The timestamp of the first queued interaction, or {@link LogicalTime#NEVER}. */
    public LogicalTime firstQueued() {
        return queue.firstTime();
    }

    /** The lookahead in force, or null unless the federate is regulating. */
    @Nullable
    public Regulation regulation() {
        return regulation;
    }

    public void setRegulation(@Nullable Regulation newRegulation) {
        regulation = newRegulation;
    }

    public boolean isConstrained() {
        return constrained;
    }

    /** Makes the federate constrained from its present time on. */
    public void enableConstraint() {
        horizon = time;
        constrained = true;
    }

    public void disableConstraint() {
        constrained = false;
    }

    public void enableHorizons() {
        takesHorizons = true;
    }

    /** Queues an interaction for delivery in timestamp order. */
    public void enqueue(Interaction interaction, String sender) {
        queue.add(interaction, sender);
    }

    /** The queue itself, for a subclass that has other messages than interactions. */
    protected final TimestampQueue queue() {
        return queue;
    }

    /** Ends the pending request, for a subclass that has delivered a grant of its own kind. */
    protected final void moveTo(LogicalTime granted, LogicalTime delivered) {
        time = granted;
        horizon = delivered;
        pending = null;
    }

    /** The number of interactions that are queued. */
    public int backlog() {
        return queue.size();
    }

    public void request(AdvanceRequest advance) {
        pending = advance;
    }

    public void cancelRequest() {
        pending = null;
    }

    /** Whether the federate waits for a grant. */
    public boolean isAdvancing() {
        return pending != null;
    }

    /** Whether an interaction that is not yet sent could cut the pending request short. */
    public boolean canBeWokenEarly() {
        return constrained && pending != null && pending.kind() == AdvanceRequest.Kind.NER;
    }

    /**
     * Whether the request may be granted: no interaction stamped at or before the target can still be sent to the
     * federate.
     */
    public boolean isSafe() {
        return !constrained || galt.equals(LogicalTime.NEVER) || galt.isAfter(target());
    }

    /** Grants the pending request, by adding its interactions and the grant to {@code out}. */
    public void grant(List<Callback> out) {
        LogicalTime granted = target();
        // A window is the span from a grant to its horizon. One is used up before the next opens, which bounds what is
        // delivered early.
        windowIsNew = takesHorizons && !horizon.isAfter(granted);
        LogicalTime safe = windowIsNew ? galt.previous() : takesHorizons ? horizon : granted;
        horizon = queue.grant(granted, safe, FlowLimits.LARGEST_WINDOW, out).horizon();
        time = granted;
        pending = null;
    }

    /**
     * Extends the horizon of a new grant that still waits in {@code callbacks}, if GALT has risen since. Federates that
     * alternate on one thread can then each advance by twice the lookahead in a turn.
     */
    public void widenWindow(List<Callback> callbacks) {
        int last = callbacks.size() - 1;
        if (windowIsNew
                && last >= 0
                && last < FlowLimits.LARGEST_WINDOW
                && callbacks.get(last) instanceof Callback.Granted
                && galt.previous().isAfter(horizon)) {
            callbacks.remove(last);
            horizon = queue.grant(time, galt.previous(), FlowLimits.LARGEST_WINDOW - last, callbacks)
                    .horizon();
        }
    }

    /**
     * The federate's time status. The arguments name the federate that sets its GALT and the one that holds it back.
     * Either may be empty.
     */
    public Standing standing(String limiterName, String holderName) {
        if (pending == null) {
            return new Standing(name, Standing.State.WORKING, time, time, "");
        }
        return isSafe()
                ? new Standing(name, Standing.State.HELD_BACK, time, target(), holderName)
                : new Standing(name, Standing.State.WAITING, time, target(), limiterName);
    }

    /** The time at which the federate acts next if nothing more is sent to it. */
    public LogicalTime target() {
        if (pending == null) {
            return time;
        }
        return canBeWokenEarly() ? LogicalTime.min(pending.time(), queue.firstTime()) : pending.time();
    }
}
