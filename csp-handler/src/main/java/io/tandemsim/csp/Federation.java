package io.tandemsim.csp;

import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.Channel;
import io.tandemsim.rti.EmbeddedRti;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.Rti;
import io.tandemsim.rti.StallException;
import io.tandemsim.rti.Workers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;

/** A scenario with a package for each federate, ready to be checked and then run once in this JVM. */
public final class Federation {
    private final Scenario scenario;
    private final Map<Federate, Role> roles = new LinkedHashMap<>();
    private final List<Lookahead> lookaheads = new ArrayList<>();

    /**
     * Gathers the packages and derives each link's lookahead. Nothing is opened yet.
     *
     * @param lookaheadCap a limit on every link's lookahead, in ticks
     * @throws ScenarioException if the packages cannot work together
     */
    public Federation(Scenario scenario, Function<Federate, Csp> packageOf, OptionalLong lookaheadCap) {
        this.scenario = scenario;
        SharedResources resources = new SharedResources();
        for (Federate federate : scenario.federates().values()) {
            Csp csp = packageOf.apply(federate);
            resources.claim(federate.name(), csp.resources()).ifPresent(problem -> {
                throw federate.settings().error(problem);
            });
            List<Lookahead> outgoing = Lookahead.of(scenario, federate, csp, lookaheadCap);
            lookaheads.addAll(outgoing);
            roles.put(federate, new Role(federate.name(), csp, outgoing, scenario.linksTo(federate)));
        }
        lookaheads.sort(Comparator.comparingInt(lookahead -> lookahead.link().index()));
    }

    /** Each link's lookahead, in file order. */
    public List<Lookahead> lookaheads() {
        return List.copyOf(lookaheads);
    }

    /**
     * Checks that this way of keeping time can reach the end.
     *
     * @return warnings about what may stop the run or make it slow
     * @throws ScenarioException if it cannot
     */
    public List<String> check(Sync sync) {
        List<String> warnings = new ArrayList<>();
        lookaheads.forEach(lookahead -> lookahead.warning(scenario.time()).ifPresent(warnings::add));
        Pace.check(scenario.time(), Lookahead.byLink(lookaheads), federate -> sync)
                .ifPresent(warnings::add);
        return warnings;
    }

    /**
     * Runs every federate over the embedded RTI.
     *
     * @param threads how many threads the federates share
     * @param log is told who waits for whom if time stands still
     * @throws FederationException if a federate fails
     */
    public Outcome runOnThreads(Sync sync, int threads, Function<Federate, Trace> traces, Consumer<String> log)
            throws InterruptedException {
        check(sync);
        List<Channel> channels = RemoteFederation.roster(scenario, false, false).channels();
        EmbeddedRti embedded = sync == Sync.CMB ? EmbeddedRti.withNullMessages(channels) : new EmbeddedRti();
        try (OpenPackages open = new OpenPackages()) {
            List<Rti> connections = new ArrayList<>();
            Map<Federate, CspHandler> handlers = new LinkedHashMap<>();
            roles.forEach((federate, role) -> {
                open.add(federate, role.csp(), traces.apply(federate));
                Rti rti = embedded.connect();
                connections.add(rti);
                handlers.put(federate, new CspHandler(scenario, role, rti, sync));
            });
            Rti first = connections.get(0);
            first.createFederation(
                    scenario.name(), channels.stream().map(Channel::type).toList());
            StallWatch stalls = new StallWatch(scenario);
            Workers.run(
                    List.copyOf(handlers.values()),
                    threads,
                    () -> List.of(Roster.START, Roster.END).forEach(first::registerSynchronizationPoint),
                    () -> stalls.observe(embedded.standings(scenario.name())).ifPresent(log));
            first.destroyFederation(scenario.name());
            return outcome(sync, handlers, embedded.nullMessages());
        } catch (StallException e) {
            throw new FederationException(String.valueOf(e.getMessage()), e);
        }
    }

    private static Outcome outcome(Sync sync, Map<Federate, CspHandler> handlers, long nullMessages) {
        long start = handlers.values().stream()
                .mapToLong(CspHandler::startedAt)
                .min()
                .orElseThrow();
        long end =
                handlers.values().stream().mapToLong(CspHandler::endedAt).max().orElseThrow();
        Map<Federate, Results> results = new LinkedHashMap<>();
        Map<Link, Long> delivered = new HashMap<>();
        handlers.forEach((federate, handler) -> {
            results.put(federate, handler.results());
            delivered.putAll(handler.delivered());
        });
        Traffic traffic = handlers.values().stream()
                .map(CspHandler::traffic)
                .reduce(new Traffic(0, nullMessages, 0, 0, 0), Traffic::plus);
        return new Outcome(
                Optional.of(sync), Duration.ofNanos(end - start), results, delivered, traffic, Optional.empty());
    }
}
