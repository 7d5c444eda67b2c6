package io.tandemsim.csp.internal.adapter;

import io.tandemsim.csp.Request;
import io.tandemsim.csp.Trace;
import io.tandemsim.ets.EntityId;
import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.Link;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** Something that a foreign package reports. */
public sealed interface PackageEvent {
    /** A time. A package that knows nothing of rounds gives no step. */
    record Stamp(long ticks, OptionalInt step) {
        public static Stamp at(long ticks) {
            return new Stamp(ticks, OptionalInt.empty());
        }
    }

    /** An entity as a package describes it. One with no identity is new. */
    record Draft(EntityType type, List<Object> values, Optional<EntityId> id, OptionalLong created) {}

    /** An entity leaves over a link at {@code time}, which may be later than {@code now}. Most have an empty history. */
    record Output(Stamp now, Stamp time, String block, Link link, Draft entity, String history)
            implements PackageEvent {
        public Output(Stamp now, Stamp time, String block, Link link, Draft entity) {
            this(now, time, block, link, entity, "");
        }
    }

    /** A row for the trace. */
    record Row(Stamp now, String block, Trace.Event event, String peer, Draft entity) implements PackageEvent {}

    /** Something asked of a shared thing. The time in the request is ignored. */
    record Ask(Stamp now, Request request) implements PackageEvent {}

    /** The package's own time when it made this known. */
    Stamp now();
}
