package io.tandemsim.csp;

import io.tandemsim.csp.internal.RoundSteps;
import io.tandemsim.rti.LogicalTime;

/**
 * How the steps of an instant make up rounds. A round has four:
 *
 * <ol start="0">
 *   <li>events fire, and entities leave or ask for a place;
 *   <li>places are settled, and entities that have got a place leave;
 *   <li>entities arrive, and work starts or asks for a resource;
 *   <li>all else that was asked of shared things is settled, and work that has got its resource starts.
 * </ol>
 *
 * <p>So an entity that crosses a link with no travel is queued before any work starts, just as a local one is, and yet
 * every message is later than its cause. Work of no duration ends in the next round. A step with nothing in it costs nothing.
 */
public final class Rounds {

    private static final int ARRIVAL = 2;

    private Rounds() {}

    public static boolean isArrivalStep(LogicalTime time) {
        return time.step() % RoundSteps.COUNT == ARRIVAL;
    }

    /** Whether this round's work has begun to start. */
    public static boolean isAfterArrivals(LogicalTime time) {
        return time.step() % RoundSteps.COUNT > ARRIVAL;
    }

    /** When an entity that leaves at {@code departure} arrives. */
    public static LogicalTime arrival(LogicalTime departure, long travel) {
        return travel > 0
                ? new LogicalTime(departure.ticks() + travel, ARRIVAL)
                : RoundSteps.next(departure, ARRIVAL, RoundSteps.COUNT);
    }

    /** When work that starts at {@code start} ends. */
    public static LogicalTime end(LogicalTime start, long duration) {
        return duration > 0 ? LogicalTime.at(start.ticks() + duration) : RoundSteps.next(start, 0, RoundSteps.COUNT);
    }
}
