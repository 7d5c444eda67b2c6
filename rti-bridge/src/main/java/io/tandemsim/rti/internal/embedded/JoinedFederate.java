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
 * object.
 */
final class JoinedFederate extends FederateState {
    /** A link of the graph: {@code from} publishes something that {@code to} subscribes to. */
    record Edge(JoinedFederate from, JoinedFederate to, long lookahead) {
        /** A quick test that {@link #earliest} is not before this time. It settles most edges of a dense graph. */
        boolean isSurelyNotBefore(LogicalTime time) {
            long gap = time.ticks() - from.floor.ticks();
            return gap < lookahead || (gap == lookahead && time.step() == 0);
        }

        /** The earliest timestamp that can still be sent along this edge. */
        LogicalTime earliest() {
            Regulation regulation = from.regulation();
            return regulation == null ? LogicalTime.NEVER : regulation.earliest(from.floor, lookahead);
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
}
