package io.tandemsim.csp.internal.ties;

import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Departure;
import io.tandemsim.csp.Rounds;
import io.tandemsim.csp.Trace;
import io.tandemsim.csp.internal.Lists;
import io.tandemsim.rti.LogicalTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Gives a foreign package its arrivals before its own events of the same instant. The package is held back until a late step of each
 * instant, by which the arrivals are known. One that keeps histories can then take them first. Any other always runs its own events first,
 * so it is given an arrival that ties with them one tick early.
 */
final class ArrivalsFirstCsp extends ReorderedCsp {
    /** An arrival step that is later than any that a model reaches. */
    private static final int LAST_ARRIVAL =
            Rounds.arrival(new LogicalTime(0, 1 << 30), 0).step();

    private final long warmup;
    private final int ownStep;
    private final Deque<Arrival> held = new ArrayDeque<>();
    private final List<Departure> departures = new ArrayList<>();
    private boolean takesArrivalsFirst;

    ArrivalsFirstCsp(Csp csp, long warmup, int ownStep) {
        super(csp);
        this.warmup = warmup;
        this.ownStep = ownStep;
    }

    @Override
    public void open(Trace trace) {
        super.open(trace);
        if (csp instanceof HistoryKeeper keeper && keeper.keepsHistories()) {
            keeper.putArrivalsFirst();
            takesArrivalsFirst = true;
        }
    }

    @Override
    public LogicalTime nextEventTime() {
        LogicalTime next = csp.nextEventTime();
        return heldBack(
                held.isEmpty() ? next : LogicalTime.min(next, held.element().time()));
    }

    @Override
    public void input(Arrival arrival) {
        held.add(arrival);
    }

    @Override
    public void advance(LogicalTime horizon) {
        LogicalTime now = nextEventTime();
        while (!held.isEmpty() && !heldBack(held.element().time()).isAfter(horizon)) {
            LogicalTime time = heldBack(held.element().time());
            boolean early = !shares && time.step() == ownStep;
            if (early && time.ticks() > 0) {
                run(new LogicalTime(time.ticks() - 1, LAST_ARRIVAL - 1), now);
            }
            LogicalTime given = early ? beforeOwnEvents(time.ticks()) : time;
            while (!held.isEmpty() && heldBack(held.element().time()).equals(time)) {
                csp.input(held.remove().at(given));
            }
            now = time;
        }
        run(LogicalTime.min(horizon, new LogicalTime(horizon.ticks(), LAST_ARRIVAL - 1)), now);
    }

    @Override
    public List<Departure> output() {
        return Lists.drain(departures);
    }

    /** An arrival at the end of the warm-up is not moved, since it would drop out of the statistics. */
    private LogicalTime beforeOwnEvents(long tick) {
        if (takesArrivalsFirst) {
            return LogicalTime.at(tick);
        }
        boolean ties = csp.nextEventTime().ticks() <= tick && tick > 0 && tick != warmup;
        return ties ? new LogicalTime(tick - 1, LAST_ARRIVAL) : Rounds.arrival(LogicalTime.at(tick), 0);
    }

    /** Runs the package. To the other federates, nothing that it does can happen before {@code now}. */
    private void run(LogicalTime horizon, LogicalTime now) {
        while (!csp.nextEventTime().isAfter(horizon)) {
            csp.advance(horizon);
            for (Departure departure : csp.output()) {
                LogicalTime announced = LogicalTime.max(heldBack(departure.announced()), now);
                long delay = departure.time().ticks() - departure.announced().ticks();
                departures.add(new Departure(
                        departure.link(),
                        departure.entity(),
                        announced,
                        delay == 0 ? announced : announced.plus(delay)));
            }
        }
    }

    private LogicalTime heldBack(LogicalTime time) {
        return shares || time.step() >= ownStep ? time : new LogicalTime(time.ticks(), ownStep);
    }
}
