package io.tandemsim.rti.internal.embedded;

import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.internal.backend.Callback;
import io.tandemsim.rti.internal.backend.Promise;
import io.tandemsim.rti.internal.time.FederateState;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the RTI knows of one joined federate. Its execution's lock guards all of it. */
final class Member extends FederateState {
    /** A link of the graph: {@code from} publishes something that {@code to} subscribes to. */
    record Edge(Member from, Member to, long lookahead) {
        /** A quick test, which settles most edges of a dense graph. */
        boolean isSurelyNotBefore(LogicalTime time) {
            long gap = time.ticks() - from.floor.ticks();
            return gap < lookahead || (gap == lookahead && time.step() == 0);
        }

        /** The earliest timestamp that can still come this way. */
        LogicalTime earliest() {
            Promise promise = from.promise();
            return promise == null ? LogicalTime.NEVER : promise.earliest(from.floor, lookahead);
        }
    }

    /** Tells the federate that callbacks are waiting. */
    final Runnable wake;

    List<Callback> callbacks = new ArrayList<>();

    final Map<InteractionClass, Long> publications = new LinkedHashMap<>();
    final Set<InteractionClass> subscriptions = new LinkedHashSet<>();
    final List<Edge> upstream = new ArrayList<>();
    final List<Edge> downstream = new ArrayList<>();

    /** The earliest time at which the federate can still act. {@link TimeBounds} keeps this, GALT and {@link #limiter}. */
    LogicalTime floor = LogicalTime.ZERO;

    /** The upstream federate that sets this one's GALT. */
    @Nullable
    Member limiter;

    /** Senders whose grants are held back until this federate has caught up. */
    final Set<Member> holding = new LinkedHashSet<>();

    Member(String name, Runnable wake) {
        super(name);
        this.wake = wake;
    }
}
