package io.tandemsim.csp.internal.run;

import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Departure;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;
import io.tandemsim.rti.LogicalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The package of a monitor. It has no model, and passes every arrival to a consumer. */
public final class MonitorPackage implements Csp {
    private final Consumer<List<Arrival>> transfers;
    private final List<Arrival> window = new ArrayList<>();

    public MonitorPackage(Consumer<List<Arrival>> transfers) {
        this.transfers = transfers;
    }

    @Override
    public void open(Trace trace) {
        // There is no model to load.
    }

    @Override
    public LogicalTime nextEventTime() {
        return window.isEmpty() ? LogicalTime.NEVER : window.get(0).time();
    }

    @Override
    public void input(Arrival arrival) {
        window.add(arrival);
    }

    @Override
    public void advance(LogicalTime horizon) {
        transfers.accept(List.copyOf(window));
        window.clear();
    }

    @Override
    public List<Departure> output() {
        return List.of();
    }

    @Override
    public Results results(long until) {
        return new Results(until, 0, List.of());
    }

    @Override
    public void close() {
        // Whoever gave the consumer closes what is behind it.
    }
}
