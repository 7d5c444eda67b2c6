package io.tandemsim.cspe.internal.engine;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.Answer;
import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Departure;
import io.tandemsim.csp.Interests;
import io.tandemsim.csp.Notice;
import io.tandemsim.csp.Request;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;
import io.tandemsim.csp.internal.CpuWork;
import io.tandemsim.cspe.internal.executive.Executive;
import io.tandemsim.cspe.internal.model.ModelSpec;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.LogicalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One model behind the package interface. */
public final class EmulatorCsp implements Csp {
    /**
     * A call of {@link #advance} stops after this many events or this much event cost. Peers then hear of its progress
     * while there is still work to overlap with, and a model with nothing upstream cannot flood them. With a longer slice,
     * two federates in a cycle can fall into taking turns, each running twice the lookahead while the other waits.
     */
    private static final int SLICE_EVENTS = 2048;

    private static final long SLICE_COST_NANOS = 100_000;

    private final Scenario scenario;
    private final ModelSpec model;
    private final CpuWork cost;
    private final Executive executive = new Executive();
    private List<Departure> departures = new ArrayList<>();
    private @Nullable ModelInstance site;

    public EmulatorCsp(Scenario scenario, ModelSpec model, CpuWork cost) {
        this.scenario = scenario;
        this.model = model;
        this.cost = cost;
    }

    @Override
    public Notice notice(Link link) {
        return model.notice(link);
    }

    @Override
    public Interests interests() {
        return model.interests();
    }

    @Override
    public void share(Set<Link> bounded) {
        bounded.forEach(site().desk::bound);
    }

    @Override
    public List<Request> requests() {
        return site().desk.takeRequests();
    }

    @Override
    public void answer(Answer answer) {
        site().desk.expect(answer);
    }

    @Override
    public void open(Trace trace) {
        if (site != null) {
            throw new IllegalStateException("a package can be run only once");
        }
        site = new ModelInstance(scenario, model, executive, trace, departure -> departures.add(departure), cost);
    }

    @Override
    public LogicalTime nextEventTime() {
        return executive.nextTime();
    }

    @Override
    public void input(Arrival arrival) {
        site().expect(arrival);
    }

    @Override
    public void advance(LogicalTime horizon) {
        long lastEvent = executive.fired() + SLICE_EVENTS;
        long lastNano = cost.burned() + SLICE_COST_NANOS;
        executive.run(horizon, () -> executive.fired() >= lastEvent || cost.burned() >= lastNano);
    }

    @Override
    public List<Departure> output() {
        if (departures.isEmpty()) {
            return List.of();
        }
        List<Departure> announced = departures;
        departures = new ArrayList<>();
        return announced;
    }

    @Override
    public Results results(long until) {
        return site().results(until);
    }

    @Override
    public void close() {
        // The emulator holds nothing but memory.
    }

    private ModelInstance site() {
        return requireNonNull(site, "the package is not open");
    }
}
