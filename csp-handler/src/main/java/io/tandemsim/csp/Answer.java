package io.tandemsim.csp;

import io.tandemsim.ets.Shared;
import io.tandemsim.rti.LogicalTime;

/**
 * News of a shared thing.
 *
 * @param ticket that of the request, or 0 for a change
 * @param value what the key then holds
 */
public record Answer(Shared shared, Kind kind, long ticket, String key, double value, LogicalTime time) {
    /** What can be said. */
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

        /** Whether nothing more will be said of a request for this thing. */
        public boolean isLastFor(Shared shared) {
            return shared.kind() == Shared.Kind.CONVEYOR ? this == ARRIVED : this != WAITING;
        }
    }
}
