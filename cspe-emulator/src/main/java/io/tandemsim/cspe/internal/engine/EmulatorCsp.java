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

/** Presents one emulator model to the handler as a simulation package. */
public final class EmulatorCsp implements Csp {
    /**
     * A call of {@link #advance} stops after this many events, or after {@link #SLICE_COST_NANOS} of event cost. Other
     * federates then learn of this model's progress while it still has work to overlap with theirs, and a model with
     * nothing upstream cannot flood them. With a longer slice, two federates in a cycle can end up taking turns, each
     * running twice the lookahead while the other waits.
     */
    private static final int SLICE_EVENTS = 2048;

    private static final long SLICE_COST_NANOS = 100_000;

    private final Scenario scenario;
    private final ModelSpec spec;
    private final CpuWork cost;
    private final Executive executive = new Executive();
    private List<Departure> departures = new ArrayList<>();
    private @Nullable ModelInstance model;

    public EmulatorCsp(Scenario scenario, ModelSpec spec, CpuWork cost) {
        this.scenario = scenario;
        this.spec = spec;
        this.cost = cost;
    }

    @Override
    public Notice notice(Link link) {
        return spec.notice(link);
    }

    @Override
    public Interests interests() {
        return spec.interests();
    }

    @Override
    public void share(Set<Link> bounded) {
        bounded.forEach(model().sharedState::addBoundedLink);
    }

    @Override
    public List<Request> requests() {
        return model().sharedState.takeRequests();
    }

    @Override
    public void answer(Answer answer) {
        model().sharedState.scheduleAnswer(answer);
    }

    @Override
    public void open(Trace trace) {
        if (model != null) {
            throw new IllegalStateException("a package can be run only once");
        }
        model = new ModelInstance(scenario, spec, executive, trace, departure -> departures.add(departure), cost);
    }

    @Override
    public LogicalTime nextEventTime() {
        return executive.nextTime();
    }

    @Override
    public void input(Arrival arrival) {
        model().scheduleArrival(arrival);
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
        // A model that ran out of memory within a window has got further than its handler knows.
        return model().results(Math.max(until, executive.ticks()));
    }

    @Override
    public void close() {
        // The emulator has no files, threads or connections to release.
    }

    private ModelInstance model() {
        return requireNonNull(model, "the package is not open");
    }
}
