package io.tandemsim.csp;

import io.tandemsim.ets.Shared;
import io.tandemsim.rti.LogicalTime;

/**
 * A shared thing's answer to a {@link Request}, or news that it has changed.
 *
 * @param ticket that of the request, or 0 for a change
 * @param value what the key then holds
 */
public record Answer(Shared shared, Kind kind, long ticket, String key, double value, LogicalTime time) {
    /** The kinds of answer. */
    public enum Kind {
        /** The request has been carried out. */
        GRANTED,
        /** It cannot be yet, and will be granted in its turn. */
        WAITING,
        /** There was not enough to take. */
        REFUSED,
        /** A loaded entity has reached the place where it gets off. */
        ARRIVED,
        /** Somebody has changed a signal or data. Every user is told. */
        CHANGED;

        /** Whether this is the last answer that a request to this thing gets. */
        public boolean isLastFor(Shared shared) {
            return shared.kind() == Shared.Kind.CONVEYOR ? this == ARRIVED : this != WAITING;
        }
    }
}
