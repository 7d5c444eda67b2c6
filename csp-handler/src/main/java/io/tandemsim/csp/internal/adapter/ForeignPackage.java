package io.tandemsim.csp.internal.adapter;

import io.tandemsim.csp.Answer;
import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Results;
import io.tandemsim.ets.Link;
import io.tandemsim.rti.LogicalTime;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A package that can be run to a time and given entities. It need know nothing of the rounds within an instant. One thread calls it
 * at a time, though not always the same thread.
 */
public interface ForeignPackage {
    /**
     * What the package reported during a call.
     *
     * @param events in the order in which the package knew of them
     * @param next its next event time, if it can tell
     */
    record Reply(List<PackageEvent> events, Optional<LogicalTime> next) {}

    /** Starts the package, with its model at time zero and nothing done yet. */
    Reply start(boolean tracing);

    /** Whether, once started, it reports its own arrivals, departures and sinks. */
    default boolean keepsItsOwnRecords() {
        return false;
    }

    /** Tells it which of its links are bounded, if it has anything to do with shared things. */
    default void share(Set<Link> bounded) {}

    /** Runs everything up to and including a time, at which these entities and answers arrive. Most packages ignore its step. */
    Reply advance(LogicalTime time, List<Arrival> arrivals, List<Answer> answers);

    /** The package's results up to a tick. A negative count of events means that the package does not count them. */
    Results terminate(long until);

    /** The last lines that the package printed. */
    List<String> recentOutput();

    /** Ends the package, in whatever state it is. */
    void close();
}
