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
import io.tandemsim.ets.Fields;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.LogicalTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import umontreal.ssj.rng.MRG32k3a;
import umontreal.ssj.rng.RandomStream;
import umontreal.ssj.simevents.Simulator;

/**
 * Presents an SSJ simulator to Tandem as a simulation package. At each instant, SSJ's own events come first, and then
 * the entities that arrive.
 *
 * <p>The simulator is SSJ's default one, and its clock is in the scenario's unit. So a model may use {@code Sim.time()}, its own
 * {@code Event} classes and {@code Accumulate} as it does when it runs alone.
 */
abstract class SsjPackage implements Csp {
    private final Scenario scenario;
    private final Federate federate;
    private final SteppedSimulator simulator;
    private final Queue<Arrival> inputs = new ArrayDeque<>();
    private final List<Departure> departures = new ArrayList<>();
    private Trace trace = Trace.NONE;
    private LogicalTime now = LogicalTime.ZERO;
    private boolean warmingUp;
    private boolean appliesWarmup = true;
    private long made;
    private long events;
    private long arrivalsAfterStop;

    SsjPackage(Scenario scenario, Federate federate) {
        this.scenario = scenario;
        this.federate = federate;
        this.simulator = new SteppedSimulator(scenario.time());
        this.warmingUp = scenario.time().warmup() > 0;
        simulator.becomeDefault();
    }

    /** Schedules the model's first events. */
    abstract void start();

    /** Called for each entity at the time when it arrives. */
    void receive(Arrival arrival) {
        throw new IllegalStateException(
                "this model has no entry " + arrival.link().entry().name());
    }

    /**
     * Called at the end of the warm-up, before the events of that instant. Override it to start counts, tallies and accumulators
     * afresh. If the model does not, its results say that its figures cover the whole run.
     */
    void resetStatistics() {
        appliesWarmup = false;
    }

    /** Called once, with the clock at the end of the run or where the model stopped it. */
    abstract List<Results.Block> figures();

    final Simulator simulator() {
        return simulator;
    }

    /** The time at which the run ends. */
    final double end() {
        return scenario.time().units((double) scenario.time().end());
    }

    /** The federate's {@code settings} in the scenario, which may have only these keys. */
    final Fields settings(String... keys) {
        Node java = federate.settings();
        return java.find("settings")
                .orElseThrow(() -> java.error(federate.name() + " needs 'settings'"))
                .fields("the settings of " + federate.name(), List.of(keys));
    }

    /** The number of this run among the replications, counted from 1. */
    final int replication() {
        return scenario.streams().replication();
    }

    /** A stream of random numbers that depends only on the scenario's seed, the replication, the federate and this name. */
    final RandomStream stream(String name) {
        long[] seed = scenario.streams().stream(List.of("package", federate.name(), name))
                .longs(6, 1, Integer.MAX_VALUE)
                .toArray();
        MRG32k3a stream = new MRG32k3a(name);
        stream.setSeed(seed);
        return stream;
    }

    /** Schedules an action after a delay. The delay is rounded to ticks, so sums of delays do not drift. */
    final void after(double delay, Runnable action) {
        simulator.schedule(now.ticks() + ticks(delay), action);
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
            if (warmingUp && now.ticks() >= scenario.time().warmup()) {
                endWarmup(scenario.time().warmup());
            }
            if (!simulator.next().isAfter(now)) {
                simulator.fireNext();
            } else if (simulator.isStopped()) {
                inputs.remove();
                arrivalsAfterStop++;
            } else {
                simulator.moveTo(now.ticks());
                receive(inputs.remove());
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
        if (warmingUp) {
            endWarmup(Math.min(until, scenario.time().warmup()));
        }
        simulator.moveTo(until);
        Results results = new Results(until, events, figures());
        long reached = simulator.ticks(simulator.time());
        if (reached >= until && arrivalsAfterStop == 0) {
            return results;
        }
        return results.withNote(
                "stopped",
                "The model stopped its simulator at time " + scenario.time().format(reached)
                        + ", so its figures end there."
                        + (arrivalsAfterStop == 0
                                ? ""
                                : " Entities that arrived later were not taken in: " + arrivalsAfterStop + "."));
    }

    @Override
    public final boolean appliesWarmup() {
        return appliesWarmup;
    }

    @Override
    public final void close() {
        // SSJ has no files, threads or connections to release.
    }

    private void endWarmup(long tick) {
        warmingUp = false;
        simulator.moveTo(tick);
        resetStatistics();
    }

    private long ticks(double delay) {
        long ticks = simulator.ticks(delay);
        if (ticks < 0 || Double.isNaN(delay)) {
            throw new IllegalArgumentException("a delay must be 0 or more, but is " + delay);
        }
        return ticks;
    }
}
