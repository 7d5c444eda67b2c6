package io.tandemsim.csp;

import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Timeline;
import io.tandemsim.rti.LogicalTime;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Runs one package through windows of time, and holds it to the contract of {@link Csp}. */
final class Driver {
    private final Role role;
    private final Timeline time;
    private final Map<Link, Outbound> outbound = new LinkedHashMap<>();

    Driver(Scenario scenario, Role role) {
        this.role = role;
        this.time = scenario.time();
        role.outgoing().forEach(lookahead -> outbound.put(lookahead.link(), new Outbound(scenario, lookahead)));
    }

    /** Whatever a package or the RTI throws, with the federate's name and the package's last words. */
    static FederationException failure(String federate, Csp csp, RuntimeException cause) {
        StringBuilder text = new StringBuilder("federate " + federate + " failed: ");
        text.append(cause.getMessage() == null ? cause.toString() : cause.getMessage());
        csp.recentOutput().forEach(line -> text.append("\n  | ").append(line));
        return new FederationException(text.toString(), cause);
    }

    FederationException failure(RuntimeException cause) {
        return failure(role.name(), role.csp(), cause);
    }

    Collection<Outbound> links() {
        return outbound.values();
    }

    /**
     * Runs the package towards a horizon, and returns its next event time.
     *
     * @param send is given each entity that will arrive by the end of the run
     */
    LogicalTime run(LogicalTime horizon, BiConsumer<Outbound, Arrival> send) {
        return run(horizon, departure -> {}, send);
    }

    /** The same, with {@code observer} shown every departure. */
    LogicalTime run(LogicalTime horizon, Consumer<Departure> observer, BiConsumer<Outbound, Arrival> send) {
        Csp csp = role.csp();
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
            if (departure.announced().isBefore(due)) {
                throw new FederationException("it announced a departure at time "
                        + time.format(departure.announced().ticks()) + ", though its next event was not until "
                        + time.format(due.ticks()));
            }
            link.carry(departure).ifPresent(arrival -> send.accept(link, arrival));
            observer.accept(departure);
        }
        LogicalTime next = csp.nextEventTime();
        if (!next.isAfter(due)) {
            throw new FederationException("its package did not get past its event at time " + time.format(due.ticks()));
        }
        return next;
    }

    Results results(long until) {
        try {
            return role.csp().results(until);
        } catch (RuntimeException e) {
            throw failure(e);
        }
    }

    Map<Link, Long> delivered() {
        Map<Link, Long> delivered = new LinkedHashMap<>();
        outbound.forEach((link, sender) -> delivered.put(link, sender.delivered()));
        return delivered;
    }
}
