package io.tandemsim.rti.internal.journal;

import io.tandemsim.rti.internal.protocol.Message;
import java.util.ArrayList;
import java.util.List;

/** Reads the recent messages that a federate hands back to a restarted RTI, and picks out those that the journal lacks. */
final class HandBack {
    private final FederateProgress journal;
    private final List<Entry> lacking = new ArrayList<>();
    private Message.Direction direction = Message.Direction.FROM_FEDERATE;
    private Position position;

    HandBack(Message.Rejoin rejoin, FederateProgress journal) {
        this.journal = journal;
        this.position = new Position(rejoin.sent(), rejoin.received());
    }

    /** Where the federate stood after the last message that has been taken. */
    Position position() {
        return position;
    }

    boolean isOver() {
        return direction == Message.Direction.END;
    }

    /** Returns the entries that the journal lacks. Interactions for the federate come only with their grant, as in the journal. */
    List<Entry> take(Message message) {
        if (message instanceof Message.Direction next) {
            direction = next;
            return List.of();
        }
        Entry entry = new Entry(direction == Message.Direction.FROM_FEDERATE, message);
        if (!position.precedes(journal.position, entry)) {
            lacking.add(entry);
        }
        position = position.after(entry);
        if (!entry.fromFederate() && message instanceof Message.Transfer) {
            return List.of();
        }
        List<Entry> whole = List.copyOf(lacking);
        lacking.clear();
        return whole;
    }
}
