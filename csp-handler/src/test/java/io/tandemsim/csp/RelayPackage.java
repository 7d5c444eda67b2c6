package io.tandemsim.csp;

import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.ets.Entity;
import io.tandemsim.ets.EntityId;
import io.tandemsim.ets.Link;
import io.tandemsim.rti.LogicalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;

/** A package that is not the emulator: it sends every entity on after a fixed time, one event per call. */
class RelayPackage implements Csp {
    final List<String> log = new ArrayList<>();
    boolean closed;

    private final PriorityQueue<Arrival> inputs = new PriorityQueue<>();
    private final List<Departure> departures = new ArrayList<>();
    private final Link out;
    private final long work;

    /** With no link out, entities end here. */
    RelayPackage(Link out, long work) {
        this.out = out;
        this.work = work;
    }

    /** Puts an entity in the model before the run. */
    RelayPackage holding(long ticks, int size) {
        Entity entity = new Entity(out.entity(), new EntityId(out.from().index(), size), ticks, List.of(size));
        inputs.add(new Arrival(out, entity, LogicalTime.at(ticks), size));
        return this;
    }

    @Override
    public Notice notice(Link link) {
        return new Notice(work, "relay");
    }

    @Override
    public void open(Trace trace) {}

    @Override
    public LogicalTime nextEventTime() {
        return inputs.isEmpty() ? LogicalTime.NEVER : inputs.peek().time();
    }

    @Override
    public void input(Arrival arrival) {
        inputs.add(arrival);
    }

    @Override
    public void advance(LogicalTime horizon) {
        LogicalTime now = nextEventTime();
        assertThat(now).isLessThanOrEqualTo(horizon);
        while (nextEventTime().equals(now)) {
            Entity entity = inputs.remove().entity();
            log.add(entity.values().get(0) + "@" + now.ticks());
            if (out != null) {
                departures.add(new Departure(out, entity, now, Rounds.end(now, work)));
            }
        }
    }

    @Override
    public List<Departure> output() {
        List<Departure> copy = List.copyOf(departures);
        departures.clear();
        return copy;
    }

    @Override
    public Results results(long until) {
        return new Results(until, log.size(), List.of());
    }

    @Override
    public void close() {
        closed = true;
    }
}
