package io.tandemsim.rti.internal.embedded;

import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.internal.backend.Callback;
import io.tandemsim.rti.internal.backend.Regulation;
import io.tandemsim.rti.internal.time.FederateState;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A federate in the embedded RTI: its time state, and its place in the link graph. The execution's lock guards all of
 * it.
 *
 * <p>It extends {@link FederateState} so that {@link TimeBounds}, the hot path, reads GALT and the floor from one
 * object. For the same reason {@link StandardFederate} is a subclass: a run that has none never loads that class, and
 * the JVM then inlines these methods as if they were final.
 */
class JoinedFederate extends FederateState {
    /** A link of the graph: {@code from} publishes something that {@code to} subscribes to. */
    record Edge(JoinedFederate from, JoinedFederate to, long lookahead) {
        /** A quick test that {@link #earliest} is not before this time. It settles most edges of a dense graph. */
        boolean isSurelyNotBefore(LogicalTime time) {
            long gap = time.ticks() - from.floor.ticks();
            return gap < lookahead || (gap == lookahead && time.step() == 0);
        }

        /** The earliest timestamp that can still be sent along this edge. */
        LogicalTime earliest() {
            return from.earliest(lookahead);
        }
    }

    /** Tells the federate that callbacks are waiting. */
    final Runnable wake;

    List<Callback> callbacks = new ArrayList<>();

    final Map<InteractionClass, Long> publications = new LinkedHashMap<>();
    final Set<InteractionClass> subscriptions = new LinkedHashSet<>();
    final List<Edge> upstream = new ArrayList<>();
    final List<Edge> downstream = new ArrayList<>();

    /** The upstream edges again, if there are many. */
    @Nullable
    EdgeQueue upstreamQueue;

    /**
     * The earliest time at which the federate can still act. {@link TimeBounds} keeps this, GALT and {@link #limiter}.
     */
    LogicalTime floor = LogicalTime.ZERO;

    /** The upstream federate that sets this one's GALT. */
    @Nullable
    JoinedFederate limiter;

    /** Senders whose grants are held back until this federate has caught up. */
    final Set<JoinedFederate> holding = new LinkedHashSet<>();

    JoinedFederate(String name, Runnable wake) {
        super(name);
        this.wake = wake;
    }

    /** The earliest timestamp that the federate can still send, on a link that has this lookahead. */
    LogicalTime earliest(long linkLookahead) {
        Regulation regulation = regulation();
        return regulation == null ? LogicalTime.NEVER : regulation.earliest(floor, linkLookahead);
    }

    boolean isRegulating() {
        return regulation() != null;
    }

    /** Whether GALT counts only the federates that publish what this one subscribes to, and not all that regulate. */
    boolean declaresLinks() {
        return true;
    }

    /** Delivers what the federate may be given while its request cannot yet be granted. */
    void deliverWhileWaiting(CallbackDispatcher dispatcher) {
        // Tandem's own federates take all their interactions with the grant.
    }

    Callback announcement(String label, byte[] tag) {
        return new Callback.Announce(label);
    }

    /** The news that a point is complete. {@code failed} names the federates that achieved it without success. */
    Callback synchronization(String label, List<String> failed) {
        return new Callback.Synchronized(label);
    }
}
