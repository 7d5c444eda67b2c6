package io.tandemsim.rti.internal.backend;

import io.tandemsim.rti.LogicalTime;

/**
 * What a regulating federate has promised about the timestamps that it sends.
 *
 * @param lookahead its lookahead in ticks
 * @param notBefore the bound that an earlier, larger lookahead promised, which still holds
 */
public record Regulation(long lookahead, LogicalTime notBefore) {
    /** The earliest timestamp that may be sent at {@code time}, for a class with a lookahead of its own. */
    public LogicalTime earliest(LogicalTime time, long classLookahead) {
        return LogicalTime.max(notBefore, time.plus(Math.max(lookahead, classLookahead)));
    }

    /** The regulation that holds once the lookahead has been changed at {@code time}. */
    Regulation modified(long newLookahead, LogicalTime time) {
        return new Regulation(newLookahead, earliest(time, 0));
    }
}
