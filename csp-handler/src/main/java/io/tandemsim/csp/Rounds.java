package io.tandemsim.csp;

import io.tandemsim.rti.LogicalTime;

/**
 * How the steps of an instant make up rounds. In a round's first step, events fire and entities leave. In its second,
 * entities arrive and work starts. Work of no duration ends in the next round.
 *
 * <p>So an entity that crosses a link with no travel is queued before any work starts, just as a local one is, and yet
 * every message is later than its cause.
 */
public final class Rounds {
    private Rounds() {}

    public static boolean isArrivalStep(LogicalTime time) {
        return time.step() % 2 == 1;
    }

    /** When an entity that leaves at {@code departure} arrives. */
    public static LogicalTime arrival(LogicalTime departure, long travel) {
        return travel > 0 ? new LogicalTime(departure.ticks() + travel, 1) : nextStep(departure, 1);
    }

    /** When work that starts at {@code start} ends. */
    public static LogicalTime end(LogicalTime start, long duration) {
        return duration > 0 ? LogicalTime.at(start.ticks() + duration) : nextStep(start, 0);
    }

    private static LogicalTime nextStep(LogicalTime time, int parity) {
        if (time.step() > Integer.MAX_VALUE - 3) {
            throw new IllegalStateException("time has stopped: a billion rounds have passed in one instant");
        }
        return new LogicalTime(time.ticks(), time.step() + (time.step() % 2 == parity ? 2 : 1));
    }
}
