package io.tandemsim.csp.internal.adapter;

import io.tandemsim.csp.Answer;
import io.tandemsim.csp.Arrival;
import io.tandemsim.ets.Link;
import io.tandemsim.rti.LogicalTime;
import java.util.List;
import java.util.Optional;

/** A foreign package that may be able to run a whole window of time, with all its arrivals, in one call. */
public interface WindowPackage extends ForeignPackage {
    /** Where the arrivals of a stop go among the package's own events of the same instant. */
    enum Order {
        /** After all of them. */
        LAST,

        /** Each where its history puts it. */
        HISTORY,

        /** Before all of them. */
        FIRST
    }

    /** A time at which the package takes arrivals, or answers to its requests. */
    record Stop(LogicalTime time, List<Arrival> arrivals, List<Answer> answers, Order order) {}

    /**
     * What the package reported during a window.
     *
     * @param stretches the events before the first stop, and then those that follow each stop
     */
    record WindowReply(List<List<PackageEvent>> stretches, Optional<LogicalTime> next) {}

    /** Whether the package, once started, has said that it takes windows. If not, call only the methods of {@link ForeignPackage}. */
    boolean takesWindows();

    /** Whether the package, once started, has said that it keeps histories. Such a package takes windows. */
    boolean keepsHistories();

    /** Tells the package that histories are in use, and over which of its links it is to send them. */
    void useHistories(List<Link> outgoing);

    /** Runs everything up to and including a time, with these stops on the way. If {@code limit} is a later tick, the package
     * may go on towards it until the end of the first instant in which it announces a departure. */
    WindowReply run(List<Stop> stops, LogicalTime until, long limit);
}
