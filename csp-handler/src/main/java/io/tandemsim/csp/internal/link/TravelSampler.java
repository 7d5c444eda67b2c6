package io.tandemsim.csp.internal.link;

import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Departure;
import io.tandemsim.csp.Rounds;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.LogicalTime;
import java.util.List;
import java.util.function.LongSupplier;

/** Draws the travel time of each transfer over one link, and numbers the transfers. */
public final class TravelSampler {
    private final LongSupplier travel;
    private final long end;
    private long sent;
    private long delivered;

    public TravelSampler(Scenario scenario, Link link) {
        this.travel = link.travel()
                .sampler(
                        scenario.streams(),
                        List.of(
                                "link",
                                link.from().name(),
                                link.to().name(),
                                link.entity().name()));
        this.end = scenario.time().end();
    }

    /** The arrival that a departure leads to, which may lie beyond the end of the run. */
    public Arrival carry(Departure departure) {
        LogicalTime time = Rounds.arrival(departure.time(), travel.getAsLong());
        // The receiver sorts an arrival with a history among its own events, so it must have the arrival before it runs
        // them.
        if (!departure.history().isEmpty()
                && time.ticks() > departure.announced().ticks()) {
            time = LogicalTime.at(time.ticks());
        }
        if (time.ticks() <= end) {
            delivered++;
        }
        return new Arrival(departure.link(), departure.entity(), time, sent++, departure.history());
    }

    /** How many of the entities carried arrive by the end of the run. */
    public long delivered() {
        return delivered;
    }
}
