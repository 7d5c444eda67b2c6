package io.tandemsim.rti;

/**
 * A federate's time status: its logical time, and which federate keeps it from advancing.
 *
 * @param time the time of its last grant
 * @param wanted the time that it is waiting to be granted, or {@code time} if it is not waiting
 * @param other the federate that it waits for, or an empty name
 */
public record Standing(String federate, State state, LogicalTime time, LogicalTime wanted, String other) {
    /** What a federate can be doing. */
    public enum State {
        /** The federate has its grant. */
        WORKING,
        /** The federate waits because the other federate may still send it an earlier interaction. */
        WAITING,
        /**
         * The federate is far ahead of the other federate, and waits until that one has worked off a backlog of its
         * interactions.
         */
        HELD_BACK
    }
}
