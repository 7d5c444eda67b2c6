package io.tandemsim.csp;

import io.tandemsim.ets.Operation;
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
    private static final int STEPS = 4;
    private static final int ARRIVAL = 2;

    private Rounds() {}

    public static boolean isArrivalStep(LogicalTime time) {
        return time.step() % STEPS == ARRIVAL;
    }

    /** Whether this round's work has begun to start. */
    public static boolean isAfterArrivals(LogicalTime time) {
        return time.step() % STEPS > ARRIVAL;
    }

    /** When an entity that leaves at {@code departure} arrives. */
    public static LogicalTime arrival(LogicalTime departure, long travel) {
        return travel > 0 ? new LogicalTime(departure.ticks() + travel, ARRIVAL) : next(departure, ARRIVAL, STEPS);
    }

    /** When work that starts at {@code start} ends. */
    public static LogicalTime end(LogicalTime start, long duration) {
        return duration > 0 ? LogicalTime.at(start.ticks() + duration) : next(start, 0, STEPS);
    }

    /** When a request is settled. Those whose order matters wait for the last step, since packages ask at different ones. */
    static LogicalTime settlement(Request request) {
        boolean early = switch (request.shared().kind()) {
            case PLACES -> true;
            case RESOURCE -> request.verb() == Operation.Verb.ADD;
            case CONVEYOR -> request.verb() == Operation.Verb.UNLOAD;
            case SIGNAL, DATA -> false;
        };
        return early ? next(request.time(), 1, 2) : next(request.time(), STEPS - 1, STEPS);
    }

    /** The first later step that leaves this remainder. */
    private static LogicalTime next(LogicalTime time, int remainder, int period) {
        if (time.step() > Integer.MAX_VALUE - 2 * STEPS) {
            throw new IllegalStateException("time has stopped: half a billion rounds have passed in one instant");
        }
        return new LogicalTime(time.ticks(), time.step() + 1 + Math.floorMod(remainder - time.step() - 1, period));
    }
}
