package io.tandemsim.csp.internal.sharing;

import io.tandemsim.csp.Answer;
import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Departure;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Notice;
import io.tandemsim.csp.Request;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;
import io.tandemsim.csp.internal.ForwardingCsp;
import io.tandemsim.csp.internal.Lists;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Shared;
import io.tandemsim.rti.LogicalTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A package together with its copies of the shared things. It runs the package one step at a time, since any step may ask
 * for something that is answered in the next. The package may run ahead of its copies while it awaits no answer from them.
 */
public final class SharingCsp extends ForwardingCsp {
    /** The most steps of the package in one call of {@link #advance}. */
    private static final int MOST_STEPS = 1024;

    private final Federate federate;
    private final SharingPlan plan;
    private final InputBound inputBound;
    private final ReplicaSet replicas;
    private final Queue<Arrival> inputs = new ArrayDeque<>();
    private final List<Departure> departures = new ArrayList<>();
    private final List<ReplicaSet.TimedOperation> operations = new ArrayList<>();

    /** The places that the package has been granted and has not yet sent an entity to. */
    private final Map<Shared, Integer> placesHeld = new HashMap<>();

    /** The latest step that the package has run. The replicas may be behind it. */
    private LogicalTime packageTime = LogicalTime.ZERO;

    public SharingCsp(Csp csp, Federate federate, SharingPlan plan) {
        super(csp);
        this.federate = federate;
        this.plan = plan;
        this.inputBound = new InputBound(plan, federate);
        this.replicas = new ReplicaSet(plan, federate, inputBound);
    }

    /** An entity that must first get a place cannot be announced ahead. */
    @Override
    public Notice notice(Link link) {
        return plan.capacities().containsKey(link) ? new Notice(0, "it waits for a place") : csp.notice(link);
    }

    @Override
    public void open(Trace trace) {
        csp.open(trace);
        begin();
    }

    /** Tells a package that is open which of its links are bounded. */
    public void begin() {
        csp.share(plan.capacities().keySet().stream()
                .filter(link -> link.from().equals(federate))
                .collect(Collectors.toCollection(LinkedHashSet::new)));
    }

    public List<Shared> withOthers() {
        return plan.sharedBy(federate);
    }

    /** The operations that the other users have yet to be told of. */
    public List<ReplicaSet.TimedOperation> operations() {
        return Lists.drain(operations);
    }

    public void receive(ReplicaSet.TimedOperation timed) {
        replicas.receive(timed);
    }

    /** Says that every entity and operation up to this time has been handed over. The copies go no further, though the package may. */
    public void receivedUpTo(LogicalTime time) {
        replicas.receivedUpTo(time);
    }

    /** Once all that has been received is settled, nothing else from another federate can reach the package before this time. */
    public LogicalTime earliestInput() {
        return inputBound.earliest();
    }

    /** The next event time, or the time of an operation that cannot be settled yet but may wake the package, if that is earlier. */
    public LogicalTime nextNewsOrEventTime() {
        return inputBound.awaitsNews() ? LogicalTime.min(nextEventTime(), replicas.nextJointTime()) : nextEventTime();
    }

    public Set<Federate> users(Shared shared) {
        return plan.users(shared);
    }

    @Override
    public LogicalTime nextEventTime() {
        LogicalTime next = LogicalTime.min(csp.nextEventTime(), replicas.nextTime());
        return inputs.isEmpty() ? next : LogicalTime.min(next, inputs.element().time());
    }

    @Override
    public void input(Arrival arrival) {
        inputs.add(arrival);
    }

    /** Stops short of the horizon after many steps of the package, so that the others hear of them. */
    @Override
    public void advance(LogicalTime horizon) {
        int steps = 0;
        for (LogicalTime now = nextEventTime(); !now.isAfter(horizon) && steps < MOST_STEPS; now = nextEventTime()) {
            while (!inputs.isEmpty() && inputs.element().time().equals(now)) {
                replicas.arrived(inputs.element());
                csp.input(inputs.remove());
            }
            replicas.settle(now, this::passOn);
            if (!csp.nextEventTime().isAfter(now)) {
                steps++;
                packageTime = now;
                csp.advance(now);
                csp.output().forEach(this::depart);
                for (Request request : csp.requests()) {
                    post(request, now);
                }
            }
        }
    }

    @Override
    public List<Departure> output() {
        return Lists.drain(departures);
    }

    @Override
    public Results results(long until) {
        Results own = csp.results(Math.max(until, packageTime.ticks()));
        Set<String> moving = replicas.moving();
        return new Results(
                own.until(),
                own.events(),
                own.blocks(),
                own.jams().stream().filter(jam -> !moving.contains(jam.where())).toList(),
                own.notes(),
                replicas.usage(until),
                own.flowMap());
    }

    private void passOn(Answer answer) {
        if (answer.shared().kind() == Shared.Kind.PLACES
                && answer.kind() == Answer.Kind.GRANTED
                && !answer.key().isEmpty()) {
            placesHeld.merge(answer.shared(), 1, Integer::sum);
        }
        csp.answer(answer);
    }

    private void depart(Departure departure) {
        if (plan.capacities().containsKey(departure.link())
                && placesHeld.merge(Shared.places(departure.link()), -1, Integer::sum) < 0) {
            throw new FederationException(
                    "it sent over link " + departure.link() + " without first being granted a place");
        }
        departures.add(departure);
    }

    private void post(Request request, LogicalTime now) {
        if (!request.time().equals(now)) {
            throw new FederationException("it asked for the " + request.shared() + " at a time other than its own");
        }
        replicas.post(request).ifPresent(operations::add);
    }
}
