package io.tandemsim.rti;

/**
 * Where a federate is in time, and what holds it there.
 *
 * @param time its last grant
 * @param wanted the time that it is waiting to be granted, or its own if it is not waiting
 * @param other the federate that it waits for, or an empty name
 */
public record Standing(String federate, State state, LogicalTime time, LogicalTime wanted, String other) {
    /** What a federate can be doing. */
    public enum State {
        /** It has its grant. */
        WORKING,
        /** The other federate may still send it something earlier. */
        WAITING,
        /** It is far ahead of the other federate, which has a backlog of its interactions. */
        HELD_BACK
    }
}
