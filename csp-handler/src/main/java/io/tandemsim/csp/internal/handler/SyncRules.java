package io.tandemsim.csp.internal.handler;

import io.tandemsim.csp.Sync;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.NullMessages;
import io.tandemsim.rti.Rti;
import java.util.Optional;

/** What each way of keeping time means for a federate. */
public final class SyncRules {
    private SyncRules() {}

    /** When null messages are sent; empty if the RTI keeps the time, and there are none. */
    public static Optional<NullMessages> nullMessages(Sync sync) {
        return switch (sync) {
            case NER, TAR -> Optional.empty();
            case CMB -> Optional.of(NullMessages.WHEN_NEWS);
            case CMB2005 -> Optional.of(NullMessages.EAGERLY);
        };
    }

    public static boolean isPeerToPeer(Sync sync) {
        return nullMessages(sync).isPresent();
    }

    /** Whether a federate in a cycle gains only its lookahead each time round, however far off its next event is. */
    public static boolean movesByLookahead(Sync sync) {
        return sync != Sync.NER;
    }

    /** Asks the RTI for the next grant. Everything up to {@code horizon} is already known to be safe. */
    static void request(Sync sync, Rti rti, LogicalTime nextEvent, LogicalTime horizon) {
        if (sync == Sync.TAR) {
            rti.timeAdvanceRequest(LogicalTime.min(nextEvent, horizon.next()));
        } else {
            rti.nextEventRequest(nextEvent);
        }
    }
}
