package io.tandemsim.dtss;

import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Departure;
import io.tandemsim.csp.Interests;
import io.tandemsim.csp.Notice;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;
import io.tandemsim.csp.internal.adapter.ForeignCsp;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Fields;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.RandomStreams;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.LogicalTime;
import java.util.List;

/**
 * A whole time-stepped world as one federate of an event-driven federation. Name this class as the class of a
 * {@code java} federate, with two settings: {@code scenario}, the world's file, and {@code step}, the length of a frame
 * in the federation's time unit.
 *
 * <p>In the world, an entity is an issue that holds the entity's JSON, as in the socket protocol. An arriving entity is
 * published in the category {@link #ARRIVALS}, under the name of its link's entry. An entity that an object publishes
 * in {@link #DEPARTURES} goes to the federate that has the title's name. One published in {@link #EXITS} leaves the
 * system at the sink that has the title's name.
 */
public final class Hybrid implements Csp {
    public static final String ARRIVALS = "arrivals";
    public static final String DEPARTURES = "departures";
    public static final String EXITS = "exits";

    private final Csp frames;

    public Hybrid(Scenario scenario, Federate federate) {
        Fields settings = federate.settings()
                .find("settings")
                .orElseThrow(
                        () -> federate.settings().error("a hybrid needs 'settings', with a 'scenario' and a 'step'"))
                .fields("a hybrid's settings", List.of("scenario", "step"));
        long step = scenario.time().ticks(settings.required("step"));
        if (step == 0 || scenario.time().end() % step != 0) {
            throw settings.required("step").expected("more than 0, and go evenly into the end time");
        }
        // The federation decides how long the world runs, and with which seed.
        Node document = settings.required("scenario")
                .readNamedFile()
                .with(
                        List.of("frames"),
                        Node.parse(
                                "the federation", Long.toString(scenario.time().end() / step + 1)))
                .with(List.of("seed"), Node.parse("the federation", Long.toString(seed(scenario))));
        this.frames = new ForeignCsp(
                scenario,
                federate,
                new HybridGateway(scenario, federate, World.of(document), step),
                Notice.NONE,
                new ForeignCsp.Pacing(step, true),
                Interests.NONE);
    }

    /** The first replication uses the federation's seed itself, so it matches the world run alone with that seed. */
    private static long seed(Scenario scenario) {
        RandomStreams streams = scenario.streams();
        return streams.replication() == 1
                ? streams.seed()
                : streams.stream(List.of("world")).nextLong();
    }

    @Override
    public void open(Trace trace) {
        frames.open(trace);
    }

    @Override
    public LogicalTime nextEventTime() {
        return frames.nextEventTime();
    }

    @Override
    public void input(Arrival arrival) {
        frames.input(arrival);
    }

    @Override
    public void advance(LogicalTime horizon) {
        frames.advance(horizon);
    }

    @Override
    public List<Departure> output() {
        return frames.output();
    }

    @Override
    public Results results(long until) {
        return frames.results(until);
    }

    /** The only figures are those of the sinks, which Tandem keeps. */
    @Override
    public boolean appliesWarmup() {
        return true;
    }

    @Override
    public List<String> recentOutput() {
        return frames.recentOutput();
    }

    @Override
    public void close() {
        frames.close();
    }
}
