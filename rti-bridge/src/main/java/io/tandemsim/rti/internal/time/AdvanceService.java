package io.tandemsim.rti.internal.time;

/** The five standard services that ask for a grant. */
public enum AdvanceService {
    TIME_ADVANCE(false, false),
    TIME_ADVANCE_AVAILABLE(false, true),
    NEXT_MESSAGE(true, false),
    NEXT_MESSAGE_AVAILABLE(true, true),
    FLUSH_QUEUE(false, true);

    private final boolean stopsAtMessage;
    private final boolean leavesTimeOpen;

    AdvanceService(boolean stopsAtMessage, boolean leavesTimeOpen) {
        this.stopsAtMessage = stopsAtMessage;
        this.leavesTimeOpen = leavesTimeOpen;
    }

    /** Whether a message with an earlier timestamp cuts the request short. */
    public boolean stopsAtMessage() {
        return stopsAtMessage;
    }

    /** Whether messages stamped with the granted time may still be received, and with zero lookahead be sent. */
    public boolean leavesTimeOpen() {
        return leavesTimeOpen;
    }
}
