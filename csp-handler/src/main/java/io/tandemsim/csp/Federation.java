package io.tandemsim.csp;

import static java.util.Objects.requireNonNull;

import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Place;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.Timeline;
import io.tandemsim.rti.EmbeddedRti;
import io.tandemsim.rti.Rti;
import io.tandemsim.rti.StallException;
import io.tandemsim.rti.Workers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;

/** A scenario with a package for each federate, ready to be checked and then run once. */
public final class Federation {
    /** More windows than this would take hours, and look like a hang. */
    private static final long MOST_WINDOWS = 1_000_000_000;

    private static final long MANY_WINDOWS = 10_000_000;

    private final Scenario scenario;
    private final Map<Federate, Csp> packages = new LinkedHashMap<>();
    private final Map<Link, Lookahead> lookaheads = new LinkedHashMap<>();

    /**
     * Gathers the packages and derives each link's lookahead. Nothing is opened yet.
     *
     * @param lookaheadCap a limit on every link's lookahead, in ticks
     */
    public Federation(Scenario scenario, Function<Federate, Csp> packageOf, OptionalLong lookaheadCap) {
        this.scenario = scenario;
        scenario.federates().values().forEach(federate -> packages.put(federate, packageOf.apply(federate)));
        for (Link link : scenario.links()) {
            Notice notice = requireNonNull(packages.get(link.from())).notice(link);
            lookaheads.put(link, Lookahead.of(link, notice, lookaheadCap, scenario.time()));
        }
    }

    /** Each link's lookahead, in file order. */
    public List<Lookahead> lookaheads() {
        return List.copyOf(lookaheads.values());
    }

    /**
     * Checks that this way of keeping time can reach the end.
     *
     * @return warnings about what may stop the run or make it slow
     * @throws ScenarioException if it cannot
     */
    public List<String> check(Sync sync) {
        List<String> warnings = new ArrayList<>();
        Timeline time = scenario.time();
        for (Lookahead lookahead : lookaheads.values()) {
            if (lookahead.ticks() > lookahead.derived()) {
                warnings.add(lookahead.link().place() + ": link " + lookahead.link() + " declares a lookahead of "
                        + time.format(lookahead.ticks()) + ", but only " + time.format(lookahead.derived())
                        + " is certain. The run stops if an entity breaks it");
            }
        }
        if (sync.movesByLookahead()) {
            LookaheadCycle.shortest(lookaheads.values())
                    .flatMap(cycle -> checkPace(sync, cycle))
                    .ifPresent(warnings::add);
        }
        return warnings;
    }

    private Optional<String> checkPace(Sync sync, LookaheadCycle cycle) {
        Place place = cycle.links().get(0).place();
        String remedy = ". Use --sync ner, or give one of its links more travel";
        if (cycle.ticks() == 0) {
            throw new ScenarioException(
                    place, "the cycle " + cycle + " has zero lookahead, so " + sync + " could never advance" + remedy);
        }
        long windows = scenario.time().end() / cycle.ticks();
        String problem = "the cycle " + cycle + " has a lookahead of only "
                + scenario.time().format(cycle.ticks()) + ", so " + sync + " needs at least " + windows
                + " windows to reach the end" + remedy;
        if (windows > MOST_WINDOWS) {
            throw new ScenarioException(place, problem);
        }
        return windows > MANY_WINDOWS ? Optional.of(place + ": " + problem) : Optional.empty();
    }

    /**
     * Runs every federate in this JVM, over the embedded RTI.
     *
     * @param threads how many threads the federates share
     * @throws FederationException if a federate fails
     */
    public Outcome runOnThreads(Sync sync, int threads, Function<Federate, Trace> traces) throws InterruptedException {
        check(sync);
        try (OpenPackages open = new OpenPackages()) {
            EmbeddedRti embedded = new EmbeddedRti();
            List<Rti> connections = new ArrayList<>();
            List<CspHandler> handlers = new ArrayList<>();
            packages.forEach((federate, csp) -> {
                open.add(federate, csp, traces.apply(federate));
                Rti rti = embedded.connect();
                connections.add(rti);
                List<Lookahead> own = scenario.linksFrom(federate).stream()
                        .map(lookaheads::get)
                        .toList();
                handlers.add(new CspHandler(scenario, federate, csp, own, rti, sync));
            });
            Rti first = connections.get(0);
            first.createFederation(
                    scenario.name(),
                    scenario.links().stream().map(EtsClasses::leaf).toList());
            Workers.run(handlers, threads, () -> {
                first.registerSynchronizationPoint(CspHandler.READY);
                first.registerSynchronizationPoint(CspHandler.DONE);
            });
            first.destroyFederation(scenario.name());
            return outcome(handlers, open.results());
        } catch (StallException e) {
            throw new FederationException(String.valueOf(e.getMessage()), e);
        }
    }

    private static Outcome outcome(List<CspHandler> handlers, Map<Federate, Results> results) {
        long start = handlers.stream().mapToLong(CspHandler::startedAt).min().orElseThrow();
        long end = handlers.stream().mapToLong(CspHandler::endedAt).max().orElseThrow();
        Map<Link, Long> delivered = new HashMap<>();
        handlers.forEach(handler -> delivered.putAll(handler.delivered()));
        Traffic traffic = handlers.stream().map(CspHandler::traffic).reduce(Traffic.NONE, Traffic::plus);
        return new Outcome(Duration.ofNanos(end - start), results, delivered, traffic);
    }
}
