package io.tandemsim.rti;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the RTI knows of one joined federate. Its execution's lock guards all of it. */
final class Member {
    /** A link of the graph: {@code from} publishes something that {@code to} subscribes to. */
    record Edge(Member from, Member to, long lookahead) {
        /** A quick test, which settles most edges of a dense graph. */
        boolean isSurelyNotBefore(LogicalTime time) {
            long gap = time.ticks() - from.floor.ticks();
            return gap < lookahead || (gap == lookahead && time.step() == 0);
        }

        /** The earliest timestamp that can still come this way. */
        LogicalTime earliest() {
            return from.promise == null ? LogicalTime.NEVER : from.promise.earliest(from.floor, lookahead);
        }
    }

    final String name;
    final Runnable wake;
    final TimestampQueue queue = new TimestampQueue();
    List<Callback> callbacks = new ArrayList<>();

    final Map<InteractionClass, Long> publications = new LinkedHashMap<>();
    final Set<InteractionClass> subscriptions = new LinkedHashSet<>();
    final List<Edge> upstream = new ArrayList<>();
    final List<Edge> downstream = new ArrayList<>();

    /** Absent unless the federate is regulating. */
    @Nullable
    Promise promise;

    boolean constrained;
    boolean takesHorizons;

    LogicalTime time = LogicalTime.ZERO;
    LogicalTime horizon = LogicalTime.ZERO;

    @Nullable
    Advance pending;

    private boolean windowIsNew;

    /** The earliest time at which the federate can still act. {@link TimeBounds} keeps this and the next two. */
    LogicalTime floor = LogicalTime.ZERO;

    LogicalTime galt = LogicalTime.NEVER;

    /** The upstream federate that sets {@link #galt}. */
    @Nullable
    Member limiter;

    /** Senders whose grants are held back until this federate has caught up. */
    final Set<Member> holding = new LinkedHashSet<>();

    Member(String name, Runnable wake) {
        this.name = name;
        this.wake = wake;
    }

    /** Whether an interaction that is not yet sent could cut the pending request short. */
    boolean canBeWokenEarly() {
        return constrained && pending != null && pending.kind() == Advance.Kind.NER;
    }

    /** Whether nothing can still come at or before the target. */
    boolean isSafe() {
        return !constrained || galt.equals(LogicalTime.NEVER) || galt.isAfter(target());
    }

    /** Grants the pending request, by adding its interactions and the grant to {@code out}. */
    void grant(List<Callback> out) {
        LogicalTime granted = target();
        // A window is used up before the next is opened, which bounds what has been delivered early.
        windowIsNew = takesHorizons && !horizon.isAfter(granted);
        LogicalTime safe = windowIsNew ? galt.previous() : takesHorizons ? horizon : granted;
        horizon = queue.grant(granted, safe, Grants.LARGEST_WINDOW, out).horizon();
        time = granted;
        pending = null;
    }

    /**
     * Extends a new window that has not yet been collected, by whatever has become safe since. Federates that take turns on one
     * thread then leapfrog, each running twice the lookahead.
     */
    void widenWindow() {
        int last = callbacks.size() - 1;
        if (windowIsNew
                && last >= 0
                && last < Grants.LARGEST_WINDOW
                && callbacks.get(last) instanceof Callback.Granted
                && galt.previous().isAfter(horizon)) {
            callbacks.remove(last);
            horizon = queue.grant(time, galt.previous(), Grants.LARGEST_WINDOW - last, callbacks)
                    .horizon();
        }
    }

    /** Takes the names of the federates that set its GALT and that hold it back, either of which may be empty. */
    Standing standing(String limiterName, String holderName) {
        if (pending == null) {
            return new Standing(name, Standing.State.WORKING, time, time, "");
        }
        return isSafe()
                ? new Standing(name, Standing.State.HELD_BACK, time, target(), holderName)
                : new Standing(name, Standing.State.WAITING, time, target(), limiterName);
    }

    /** The time at which the federate acts next if nothing more is sent to it. */
    LogicalTime target() {
        if (pending == null) {
            return time;
        }
        return canBeWokenEarly() ? LogicalTime.min(pending.time(), queue.firstTime()) : pending.time();
    }
}
