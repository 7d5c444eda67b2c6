package io.tandemsim.csp;

import static java.util.Objects.requireNonNull;

import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.Agent;
import io.tandemsim.rti.FederateAmbassador;
import io.tandemsim.rti.Grant;
import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.Rti;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Drives one package as a federate. Each grant brings the entities up to a safe horizon; the handler hands them over,
 * lets the package run the window, sends what comes out, and asks again.
 */
final class CspHandler implements Agent, FederateAmbassador {
    /** Achieved once a federate has declared its links, so that nobody advances on half a graph. */
    static final String READY = "ReadyToRun";

    /** Achieved once a federate has reached the end time. */
    static final String DONE = "ReadyToResign";

    private enum Stage {
        JOINING,
        RUNNING,
        ENDED,
        RESIGNED
    }

    private final Scenario scenario;
    private final Federate federate;
    private final Csp csp;
    private final Rti rti;
    private final Sync sync;
    private final LogicalTime end;
    private final Map<Link, Outbound> outbound = new LinkedHashMap<>();
    private final Map<InteractionClass, Inbound> inbound = new LinkedHashMap<>();
    private final List<Arrival> arrivals = new ArrayList<>();
    private Runnable wake = () -> {};
    private Stage stage = Stage.JOINING;
    private boolean doneAnnounced;
    private LogicalTime time = LogicalTime.ZERO;
    private long grants;
    private long startedAt;
    private long endedAt;

    /** Takes an open package, the lookahead of each link that leaves it, and a connection that has not joined. */
    CspHandler(Scenario scenario, Federate federate, Csp csp, List<Lookahead> lookaheads, Rti rti, Sync sync) {
        this.scenario = scenario;
        this.federate = federate;
        this.csp = csp;
        this.rti = rti;
        this.sync = sync;
        this.end = LogicalTime.endOf(scenario.time().end());
        lookaheads.forEach(lookahead -> outbound.put(lookahead.link(), new Outbound(scenario, lookahead)));
        scenario.linksTo(federate).forEach(link -> inbound.put(EtsClasses.leaf(link), new Inbound(scenario, link)));
    }

    @Override
    public void start(Runnable wake) {
        this.wake = wake;
        rti.join(scenario.name(), federate.name(), this);
    }

    @Override
    public boolean work() {
        try {
            rti.evoke();
        } catch (RuntimeException e) {
            throw failure(federate, e);
        }
        return stage == Stage.RESIGNED;
    }

    /** Whatever a package or the RTI throws, with the name of the federate that it happened in. */
    static FederationException failure(Federate federate, RuntimeException cause) {
        String reason = cause.getMessage() == null ? cause.toString() : cause.getMessage();
        return new FederationException("federate " + federate.name() + " failed: " + reason, cause);
    }

    @Override
    public LogicalTime time() {
        return time;
    }

    @Override
    public String describeWait() {
        return federate.name()
                + switch (stage) {
                    case JOINING -> " is waiting for the others to be ready";
                    case RUNNING -> " is at time " + scenario.time().format(time.ticks()) + ", waiting for a grant";
                    case ENDED, RESIGNED -> " has reached the end and is waiting for the others";
                };
    }

    @Override
    public void callbacksReady() {
        wake.run();
    }

    @Override
    public void announceSynchronizationPoint(String label) {
        if (label.equals(READY)) {
            declare();
        }
        doneAnnounced |= label.equals(DONE);
        // Points that belong to other federates' own protocols must not be held up by us.
        if (!label.equals(DONE) || stage == Stage.ENDED) {
            rti.achieveSynchronizationPoint(label);
        }
    }

    @Override
    public void federationSynchronized(String label) {
        if (label.equals(READY)) {
            stage = Stage.RUNNING;
            startedAt = System.nanoTime();
            sync.request(rti, LogicalTime.min(csp.nextEventTime(), end), LogicalTime.ZERO);
        } else if (label.equals(DONE)) {
            rti.resign();
            stage = Stage.RESIGNED;
        }
    }

    @Override
    public void receiveInteraction(Interaction interaction) {
        arrivals.add(requireNonNull(inbound.get(interaction.type())).receive(interaction));
    }

    @Override
    public void timeAdvanceGrant(Grant grant) {
        grants++;
        time = grant.time();
        LogicalTime horizon = LogicalTime.min(grant.horizon(), end);
        Collections.sort(arrivals);
        arrivals.forEach(csp::input);
        arrivals.clear();
        LogicalTime next = runWindow(horizon);
        if (time.equals(end) && next.isAfter(end)) {
            stage = Stage.ENDED;
            endedAt = System.nanoTime();
            if (doneAnnounced) {
                rti.achieveSynchronizationPoint(DONE);
            }
        } else {
            sync.request(rti, LogicalTime.min(next, end), horizon);
        }
    }

    private void declare() {
        outbound.values().forEach(link -> link.publish(rti));
        inbound.keySet().forEach(rti::subscribe);
        // Lookahead is promised link by link, so the federate as a whole promises none.
        rti.enableTimeRegulation(0);
        rti.enableTimeConstrained();
        rti.enableHorizons();
    }

    /** Runs the package towards the horizon, and returns its next event time. */
    private LogicalTime runWindow(LogicalTime horizon) {
        LogicalTime due = csp.nextEventTime();
        if (due.isAfter(horizon)) {
            return due;
        }
        csp.advance(horizon);
        for (Departure departure : csp.output()) {
            Outbound link = outbound.get(departure.link());
            if (link == null) {
                throw new FederationException("it sent over link " + departure.link() + ", which is not its own");
            }
            link.send(departure, rti);
        }
        LogicalTime next = csp.nextEventTime();
        if (!next.isAfter(due)) {
            throw new FederationException("its package did not get past its event at time "
                    + scenario.time().format(due.ticks()));
        }
        return next;
    }

    /** The {@link System#nanoTime} at which the common start reached this federate. */
    long startedAt() {
        return startedAt;
    }

    long endedAt() {
        return endedAt;
    }

    Map<Link, Long> delivered() {
        Map<Link, Long> delivered = new LinkedHashMap<>();
        outbound.forEach((link, sender) -> delivered.put(link, sender.delivered()));
        return delivered;
    }

    Traffic traffic() {
        return outbound.values().stream().map(Outbound::traffic).reduce(new Traffic(grants, 0, 0), Traffic::plus);
    }
}
