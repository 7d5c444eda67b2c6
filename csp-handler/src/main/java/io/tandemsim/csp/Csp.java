package io.tandemsim.csp;

import io.tandemsim.ets.Link;
import io.tandemsim.ets.Shared;
import io.tandemsim.rti.LogicalTime;
import java.util.List;
import java.util.Set;

/**
 * A commercial off-the-shelf simulation package (CSP) with one model in it, as the handler sees it. The package needs
 * to know nothing of the RTI, of encodings or of travel. One thread calls it at a time, and each call
 * sees the effects of those before. It is not always the same thread, except for the class of a {@code java} federate.
 *
 * <p>Its results must depend only on its model and its inputs, never on how time is cut into calls of {@link #advance}.
 */
public interface Csp {
    /**
     * The least time by which the package announces a departure over this link ahead of the departure itself. Notice adds to the link's
     * lookahead.
     *
     * <p>This method, {@link #interests} and {@link #knowsNextEvent} are called before {@link #open}, and must start nothing. <b>None
     * of the three is called on the class of a {@code java} federate</b>, because checking a scenario runs none of the user's code. The
     * scenario gives that federate's {@code notice}, {@code uses}, {@code capacities} and {@code blocking}, and its class must know its
     * next event.
     */
    default Notice notice(Link link) {
        return Notice.NONE;
    }

    /** What the model shares with other federates. See {@link #notice} for when this is called. */
    default Interests interests() {
        return Interests.NONE;
    }

    /**
     * Whether {@link #nextEventTime} is a real event's. A package that cannot tell gives the tick after the last that it has
     * run, and so moves only by lookahead. See {@link #notice} for when this is called.
     */
    default boolean knowsNextEvent() {
        return true;
    }

    /** Makes the model ready to run from time zero. */
    void open(Trace trace);

    /**
     * Tells the package which of its links are bounded. It is called after {@link #open}, and only if the package uses a shared thing
     * or a bounded buffer.
     *
     * @param bounded its links that end in a bounded buffer. It must be granted one of their {@link Shared#places} before each departure
     */
    default void share(Set<Link> bounded) {}

    /** The time of the earliest event or input still to be acted on, or {@link LogicalTime#NEVER}. */
    LogicalTime nextEventTime();

    /** Hands over an entity that arrives later than any time advanced to so far. Inputs come in their proper order. */
    void input(Arrival arrival);

    /**
     * Acts on events and inputs up to and including {@code horizon}; all inputs up to then have been handed over. A
     * package may stop short, so that others can use its output sooner, but it must get beyond its next event time.
     */
    void advance(LogicalTime horizon);

    /** The departures announced since the last call, in the order announced. */
    List<Departure> output();

    /** The package's requests to shared things since the last call. A package that has interests is advanced one step at a time. */
    default List<Request> requests() {
        return List.of();
    }

    /** Hands over news of a shared thing, for the step that the package is about to be advanced to. */
    default void answer(Answer answer) {}

    /**
     * The model's results. It is asked once, between other calls.
     *
     * @param until the tick up to which statistics run: the scenario's end, or less if the federation has failed
     */
    Results results(long until);

    /**
     * Whether the figures in {@link #results} leave out what happened before the scenario's warm-up. This is asked of the class of a
     * {@code java} federate, after its results. If the answer is no, the results get a note that says so.
     */
    default boolean appliesWarmup() {
        return false;
    }

    /** The last lines that the package has printed, which are shown if it fails. */
    default List<String> recentOutput() {
        return List.of();
    }

    /** Frees whatever the package holds. It is called after a failure too. */
    void close();
}
