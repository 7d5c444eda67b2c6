package io.tandemsim.example.ssj;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Departure;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Rounds;
import io.tandemsim.csp.Trace;
import io.tandemsim.ets.Entity;
import io.tandemsim.ets.EntityId;
import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.LogicalTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;

/**
 * Presents an SSJ simulator to Tandem as a simulation package. At each instant, SSJ's own events come first, and then
 * the entities that arrive.
 */
abstract class SsjPackage implements Csp {
    /**
     * A simulator that runs one event at a time. Its clock counts ticks, which a double holds exactly, so sums of
     * durations do not drift.
     */
    private static final class SteppedSimulator extends Simulator {
        LogicalTime next() {
            return eventList.isEmpty()
                    ? LogicalTime.NEVER
                    : LogicalTime.at(Math.round(eventList.getFirst().time()));
        }

        void fireNext() {
            removeFirstEvent().actions();
        }

        void moveTo(long tick) {
            currentTime = (double) tick;
        }
    }

    private final Scenario scenario;
    private final Federate federate;
    private final SteppedSimulator simulator = new SteppedSimulator();
    private final Queue<Arrival> inputs = new ArrayDeque<>();
    private final List<Departure> departures = new ArrayList<>();
    private Trace trace = Trace.NONE;
    private LogicalTime now = LogicalTime.ZERO;
    private long made;
    private long events;

    SsjPackage(Scenario scenario, Federate federate) {
        this.scenario = scenario;
        this.federate = federate;
    }

    /** Schedules the model's first events. */
    abstract void start();

    /** Called for each entity at the time when it arrives. */
    void receive(Arrival arrival) {
        throw new IllegalStateException(
                "this model has no entry " + arrival.link().entry().name());
    }

    abstract List<Results.Block> figures();

    /** Schedules an SSJ event, after a delay in the scenario's unit. */
    final void after(double delay, Runnable action) {
        new Event(simulator) {
            @Override
            public void actions() {
                action.run();
            }
        }.schedule((double) ticks(delay));
    }

    final Entity make(String block, String type, Object... values) {
        EntityType kind = requireNonNull(scenario.entities().get(type), "the scenario has no entity type " + type);
        Entity entity = new Entity(kind, new EntityId(federate.index(), ++made), now.ticks(), List.of(values));
        record(block, Trace.Event.CREATE, entity, "");
        return entity;
    }

    /**
     * Announces that an entity will leave for a federate after a delay. The least delay that the model ever passes here
     * is the {@code notice} that its scenario can declare.
     */
    final void send(String to, Entity entity, double delay) {
        Link link = scenario.linksFrom(federate).stream()
                .filter(each -> each.to().name().equals(to) && each.entity().equals(entity.type()))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(
                        "there is no link for " + entity.type().name() + " to " + to));
        departures.add(new Departure(link, entity, now, delay == 0 ? now : Rounds.end(now, ticks(delay))));
    }

    final void record(String block, Trace.Event event, Entity entity, String peer) {
        trace.record(now, block, event, entity, peer);
    }

    @Override
    public final void open(Trace newTrace) {
        trace = newTrace;
        simulator.init();
        start();
    }

    @Override
    public final LogicalTime nextEventTime() {
        LogicalTime own = LogicalTime.max(now, simulator.next());
        return inputs.isEmpty() ? own : LogicalTime.min(own, inputs.element().time());
    }

    @Override
    public final void input(Arrival arrival) {
        inputs.add(arrival);
    }

    /** Returns early after many events, so that a model with nothing upstream does not flood the other federates. */
    @Override
    public final void advance(LogicalTime horizon) {
        long eventLimit = events + 1000;
        for (LogicalTime next = nextEventTime();
                !next.isAfter(horizon) && (events < eventLimit || next.equals(now));
                next = nextEventTime()) {
            now = next;
            events++;
            if (simulator.next().isAfter(now)) {
                simulator.moveTo(now.ticks());
                receive(inputs.remove());
            } else {
                simulator.fireNext();
            }
        }
    }

    @Override
    public final List<Departure> output() {
        List<Departure> announced = List.copyOf(departures);
        departures.clear();
        return announced;
    }

    @Override
    public final Results results(long until) {
        return new Results(until, events, figures());
    }

    @Override
    public final void close() {
        // SSJ has no files, threads or connections to release.
    }

    private long ticks(double units) {
        return Math.round(units / scenario.time().resolution().doubleValue());
    }
}
