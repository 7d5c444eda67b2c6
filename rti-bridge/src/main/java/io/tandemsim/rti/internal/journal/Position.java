package io.tandemsim.rti.internal.journal;

/** A place in a federate's dialogue with the RTI: how many messages the federate had sent and received. */
record Position(long sent, long received) {
    static final Position START = new Position(0, 0);

    /** After the federate's join request and the RTI's reply, with which every journal begins. */
    static final Position ADMITTED = new Position(1, 1);

    Position after(Entry entry) {
        return entry.fromFederate() ? new Position(sent + 1, received) : new Position(sent, received + 1);
    }

    /** Whether an entry that comes next at this place lies before another place. */
    boolean precedes(Position other, Entry next) {
        return next.fromFederate() ? sent < other.sent : received < other.received;
    }

    boolean isWithin(Position other) {
        return sent <= other.sent && received <= other.received;
    }
}
