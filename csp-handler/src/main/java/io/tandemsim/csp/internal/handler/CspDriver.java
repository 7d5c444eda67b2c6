package io.tandemsim.csp.internal.handler;

import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Departure;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.internal.link.LinkSender;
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
public final class CspDriver {
    private final FederateBinding binding;
    private final Timeline time;
    private final Map<Link, LinkSender> outbound = new LinkedHashMap<>();

    public CspDriver(Scenario scenario, FederateBinding binding) {
        this.binding = binding;
        this.time = scenario.time();
        binding.outgoing().forEach(lookahead -> outbound.put(lookahead.link(), new LinkSender(scenario, lookahead)));
    }

    public FederationException failure(RuntimeException cause) {
        return Failures.inFederate(binding.name(), binding.csp(), cause);
    }

    Collection<LinkSender> links() {
        return outbound.values();
    }

    /**
     * Runs the package towards a horizon, and returns its next event time.
     *
     * @param send is given each entity that will arrive by the end of the run
     */
    public LogicalTime run(LogicalTime horizon, BiConsumer<LinkSender, Arrival> send) {
        return run(horizon, departure -> {}, send);
    }

    /** Runs the package in the same way, and shows {@code observer} every departure. */
    public LogicalTime run(LogicalTime horizon, Consumer<Departure> observer, BiConsumer<LinkSender, Arrival> send) {
        Csp csp = binding.csp();
        LogicalTime due = csp.nextEventTime();
        if (due.isAfter(horizon)) {
            return due;
        }
        csp.advance(horizon);
        for (Departure departure : csp.output()) {
            LinkSender link = outbound.get(departure.link());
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

    public Results results(long until) {
        try {
            return binding.csp().results(until);
        } catch (RuntimeException e) {
            throw failure(e);
        }
    }

    public Map<Link, Long> delivered() {
        Map<Link, Long> delivered = new LinkedHashMap<>();
        outbound.forEach((link, sender) -> delivered.put(link, sender.delivered()));
        return delivered;
    }
}
