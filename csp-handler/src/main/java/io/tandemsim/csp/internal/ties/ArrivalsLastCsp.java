package io.tandemsim.csp.internal.ties;

import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Departure;
import io.tandemsim.csp.Rounds;
import io.tandemsim.rti.LogicalTime;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** Gives a package its arrivals after its own events of the same instant, and simultaneous arrivals in the reverse order of their links. */
final class ArrivalsLastCsp extends ReorderedCsp {
    private final boolean queuesArrivalsFirst;
    private final PriorityQueue<Arrival> held = new PriorityQueue<>(Comparator.comparing(Arrival::time)
            .thenComparing(arrival -> arrival.link().priority(), Comparator.reverseOrder())
            .thenComparing(arrival -> arrival.link().index(), Comparator.reverseOrder())
            .thenComparingLong(Arrival::sequence));

    /** A package that {@code queuesArrivalsFirst} within a round, as the emulator does, gets them a round later. */
    ArrivalsLastCsp(Csp csp, boolean queuesArrivalsFirst) {
        super(csp);
        this.queuesArrivalsFirst = queuesArrivalsFirst;
    }

    @Override
    public LogicalTime nextEventTime() {
        return held.isEmpty()
                ? csp.nextEventTime()
                : LogicalTime.min(csp.nextEventTime(), held.element().time());
    }

    @Override
    public void input(Arrival arrival) {
        held.add(queuesArrivalsFirst && !shares ? arrival.at(Rounds.arrival(arrival.time(), 0)) : arrival);
    }

    @Override
    public void advance(LogicalTime horizon) {
        while (!held.isEmpty() && !held.element().time().isAfter(horizon)) {
            csp.input(held.remove());
        }
        csp.advance(horizon);
    }

    @Override
    public List<Departure> output() {
        return csp.output();
    }
}
