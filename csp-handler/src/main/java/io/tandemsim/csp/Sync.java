package io.tandemsim.csp;

import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.NullMessages;
import io.tandemsim.rti.Rti;
import java.util.Optional;

/** How federates keep time. The results are the same whichever it is. */
public enum Sync {
    /** Next event request: asks for the package's next event, and is woken early if an entity comes first. */
    NER,

    /** Time advance request: cannot be woken early, so it asks for no more than the first step not known to be safe. */
    TAR,

    /** Chandy, Misra and Bryant: asks as NER does, but peers answer with null messages and no RTI takes part. */
    CMB,

    /**
     * CMB as Taylor and others ran it in 2005, for comparison: one event time for each grant, and null messages after each and
     * whenever an input link is empty.
     */
    CMB2005;

    /** When null messages are sent, if federates keep time among themselves. */
    Optional<NullMessages> nullMessages() {
        return switch (this) {
            case NER, TAR -> Optional.empty();
            case CMB -> Optional.of(NullMessages.WHEN_NEWS);
            case CMB2005 -> Optional.of(NullMessages.EAGERLY);
        };
    }

    boolean isPeerToPeer() {
        return nullMessages().isPresent();
    }

    void request(Rti rti, LogicalTime nextEvent, LogicalTime horizon) {
        if (this == TAR) {
            rti.timeAdvanceRequest(LogicalTime.min(nextEvent, horizon.next()));
        } else {
            rti.nextEventRequest(nextEvent);
        }
    }

    /** Whether a federate in a cycle gains only its lookahead each time round, however far off its next event is. */
    boolean movesByLookahead() {
        return this != NER;
    }
}
