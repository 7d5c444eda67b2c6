package io.tandemsim.csp;

import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.Rti;

/** How a handler asks for time. The results are the same either way. */
public enum Sync {
    /** Next event request: asks for the package's next event, and is woken early if an entity comes first. */
    NER {
        @Override
        void request(Rti rti, LogicalTime nextEvent, LogicalTime horizon) {
            rti.nextEventRequest(nextEvent);
        }
    },

    /** Time advance request: cannot be woken early, so it asks for no more than the first step not known to be safe. */
    TAR {
        @Override
        void request(Rti rti, LogicalTime nextEvent, LogicalTime horizon) {
            rti.timeAdvanceRequest(LogicalTime.min(nextEvent, horizon.next()));
        }

        @Override
        boolean movesByLookahead() {
            return true;
        }
    };

    abstract void request(Rti rti, LogicalTime nextEvent, LogicalTime horizon);

    /** Whether federates in a cycle gain only its lookahead each time round, however far off their next events are. */
    boolean movesByLookahead() {
        return false;
    }
}
