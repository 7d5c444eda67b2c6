package io.tandemsim.csp.internal.handler;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Onlooker;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Sync;
import io.tandemsim.csp.Traffic;
import io.tandemsim.csp.internal.link.EtsClasses;
import io.tandemsim.csp.internal.link.LinkReceiver;
import io.tandemsim.csp.internal.link.LinkSender;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.Agent;
import io.tandemsim.rti.FederateAmbassador;
import io.tandemsim.rti.Grant;
import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.Rti;
import io.tandemsim.rti.internal.backend.CheckedRti;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Drives one package as a federate. Each grant brings the entities up to a safe horizon; the handler hands them over,
 * lets the package run the window, sends what comes out, and asks again.
 */
public final class CspHandler implements Agent, FederateAmbassador {
    private enum Stage {
        JOINING,
        RUNNING,
        ENDED,
        RESIGNED
    }

    private final Scenario scenario;
    private final String name;
    private final Csp csp;
    private final Rti rti;
    private final Sync sync;
    private final Onlooker onlooker;
    private final LogicalTime end;
    private final CspDriver driver;
    private final Map<InteractionClass, LinkReceiver> inbound = new LinkedHashMap<>();

    /** Null unless the package shares something with another federate. */
    private final @Nullable SharingDriver sharing;

    private final List<Arrival> arrivals = new ArrayList<>();
    private Runnable wake = () -> {};
    private volatile Stage stage = Stage.JOINING;
    private boolean endAnnounced;
    private LogicalTime time = LogicalTime.ZERO;

    /** Everything up to here has been acted on. */
    private LogicalTime reached = LogicalTime.ZERO;

    private boolean inPackage;
    private long nanosInPackage;
    private long grants;
    private long startedAt;
    private long endedAt;

    /** Takes a binding whose package is open, and a connection that has not joined. */
    public CspHandler(Scenario scenario, FederateBinding binding, Rti rti, Sync sync, Onlooker onlooker) {
        this.onlooker = onlooker;
        this.scenario = scenario;
        this.name = binding.name();
        this.csp = binding.csp();
        this.rti = rti;
        this.sync = sync;
        this.end = LogicalTime.endOf(scenario.time().end());
        this.driver = new CspDriver(scenario, binding);
        this.sharing = binding.shares()
                .filter(shares -> !shares.withOthers().isEmpty())
                .map(shares -> new SharingDriver(shares, rti, end))
                .orElse(null);
        binding.incoming().forEach(link -> inbound.put(EtsClasses.leaf(link), new LinkReceiver(scenario, link)));
    }

    @Override
    public void start(Runnable wake) {
        this.wake = wake;
        rti.join(scenario.name(), name, this);
    }

    @Override
    public boolean work() {
        try {
            rti.evoke();
        } catch (AbortedException | RefusedException someoneElsesFailure) {
            throw someoneElsesFailure;
        } catch (RuntimeException e) {
            throw driver.failure(e);
        }
        return stage == Stage.RESIGNED;
    }

    @Override
    public LogicalTime time() {
        return time;
    }

    @Override
    public String describeWait() {
        return name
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
        if (label.equals(Roster.START)) {
            declare();
        }
        endAnnounced |= label.equals(Roster.END);
        // Points that belong to other federates' own protocols must not be held up by us.
        if (!label.equals(Roster.END) || stage == Stage.ENDED) {
            rti.achieveSynchronizationPoint(label);
        }
    }

    @Override
    public void federationSynchronized(String label) {
        if (label.equals(Roster.START)) {
            startedAt = System.nanoTime();
            stage = Stage.RUNNING;
            SyncRules.request(sync, rti, LogicalTime.min(csp.nextEventTime(), end), LogicalTime.ZERO);
        } else if (label.equals(Roster.END)) {
            rti.resign();
            stage = Stage.RESIGNED;
        }
    }

    @Override
    public void receiveInteraction(Interaction interaction) {
        LinkReceiver link = inbound.get(interaction.type());
        if (link != null) {
            arrivals.add(link.receive(interaction));
        } else {
            requireNonNull(sharing).receive(interaction);
        }
    }

    @Override
    public void timeAdvanceGrant(Grant grant) {
        grants++;
        time = grant.time();
        LogicalTime horizon = LogicalTime.min(grant.horizon(), end);
        Collections.sort(arrivals);
        inPackage = true;
        long entered = System.nanoTime();
        arrivals.forEach(csp::input);
        arrivals.clear();
        if (csp instanceof RunsAhead eager && eager.canRunAhead() && rti instanceof CheckedRti checked) {
            eager.allowUntilFirstSend(LogicalTime.min(checked.quietHorizon(), end));
        }
        LogicalTime next = sharing == null ? runTo(horizon) : sharing.run(horizon, this::runTo);
        nanosInPackage += System.nanoTime() - entered;
        inPackage = false;
        if (sharing != null) {
            sharing.sendOperations();
        }
        reached = next.isAfter(horizon) ? horizon : next.previous();
        onlooker.reached(reached.ticks());
        if (time.equals(end) && next.isAfter(end)) {
            stage = Stage.ENDED;
            endedAt = System.nanoTime();
            if (endAnnounced) {
                rti.achieveSynchronizationPoint(Roster.END);
            }
        } else if (sharing != null) {
            sharing.request(next);
        } else {
            SyncRules.request(sync, rti, LogicalTime.min(next, end), horizon);
        }
    }

    private LogicalTime runTo(LogicalTime horizon) {
        return driver.run(horizon, (link, arrival) -> link.send(arrival, rti));
    }

    private void declare() {
        driver.links().forEach(link -> link.publish(rti));
        inbound.keySet().forEach(rti::subscribe);
        if (sharing != null) {
            sharing.declare();
        }
        // Lookahead is promised link by link, so the federate as a whole promises none.
        rti.enableTimeRegulation(0);
        rti.enableTimeConstrained();
        if (sync != Sync.CMB2005) {
            rti.enableHorizons();
        }
    }

    public boolean hasStarted() {
        return stage != Stage.JOINING;
    }

    /** Whether the package has run to the end time. */
    public boolean hasEnded() {
        return stage == Stage.ENDED || stage == Stage.RESIGNED;
    }

    /** Whether the package's last window was completed, and not cut short by a failure. */
    public boolean isPackageSound() {
        return !inPackage;
    }

    /** The package's results, as far as it has got. */
    Results results() {
        return driver.results(reached.ticks());
    }

    /** The {@link System#nanoTime} at which the common start reached this federate. */
    long startedAt() {
        return startedAt;
    }

    Duration timeInPackage() {
        return Duration.ofNanos(nanosInPackage);
    }

    long endedAt() {
        return endedAt;
    }

    Map<Link, Long> delivered() {
        return driver.delivered();
    }

    Traffic traffic() {
        return driver.links().stream()
                .map(LinkSender::traffic)
                .reduce(new Traffic(grants, 0, sharing == null ? 0 : sharing.operationsSent(), 0, 0), Traffic::plus);
    }
}
