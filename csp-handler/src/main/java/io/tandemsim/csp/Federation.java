package io.tandemsim.csp;

import static java.util.Objects.requireNonNull;

import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.rti.Channel;
import io.tandemsim.rti.EmbeddedRti;
import io.tandemsim.rti.HlaRti;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.Rti;
import io.tandemsim.rti.StallException;
import io.tandemsim.rti.Standing;
import io.tandemsim.rti.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** A scenario with packages for its federates, ready to be checked and then run once in this JVM. */
public final class Federation {
    private final Scenario scenario;
    private final Commons commons;
    private Onlooker onlooker = Onlooker.NONE;
    private final Map<Federate, Role> roles = new LinkedHashMap<>();
    private final List<Lookahead> lookaheads = new ArrayList<>();

    /**
     * Gathers the packages of all but the external federates, and derives each link's lookahead. Nothing is opened yet.
     *
     * @param lookaheadCap a limit on every link's lookahead, in ticks
     * @throws ScenarioException if the packages cannot work together
     */
    public Federation(Scenario scenario, Function<Federate, Csp> packageOf, OptionalLong lookaheadCap) {
        this(
                scenario,
                scenario.federates().values().stream()
                        .filter(federate -> federate.kind() != Federate.Kind.EXTERNAL)
                        .toList(),
                packageOf,
                lookaheadCap);
    }

    /** Gathers the packages of just these federates. The rest must come to an IEEE 1516e RTI by themselves. */
    public Federation(
            Scenario scenario, List<Federate> here, Function<Federate, Csp> packageOf, OptionalLong lookaheadCap) {
        this.scenario = scenario;
        Map<Federate, Interests> interests = new LinkedHashMap<>();
        for (Federate federate : here) {
            Csp csp = packageOf.apply(federate);
            interests.put(federate, csp.interests());
            roles.put(federate, Role.of(scenario, federate, csp, lookaheadCap));
        }
        this.commons = new Commons(scenario, interests);
        commons.checkSenders();
        roles.replaceAll((federate, role) -> role.sharing(scenario, federate, commons, lookaheadCap));
        roles.values().forEach(role -> lookaheads.addAll(role.outgoing()));
        lookaheads.sort(Comparator.comparingInt(lookahead -> lookahead.link().index()));
    }

    /** Has the run watched, and returns this federation. */
    public Federation watchedBy(Onlooker watcher) {
        onlooker = watcher;
        return this;
    }

    /** The lookahead of each link from the federates that are here, in file order. */
    public List<Lookahead> lookaheads() {
        return List.copyOf(lookaheads);
    }

    /** Who shares what, among the federates that are here. */
    public Commons commons() {
        return commons;
    }

    /**
     * Checks that this way of keeping time can reach the end.
     *
     * @return warnings about what may stop the run or make it slow
     * @throws ScenarioException if it cannot
     */
    public List<String> check(Sync sync) {
        roles.keySet().forEach(federate -> Pace.checkSharing(commons, federate, sync));
        List<String> warnings = lookaheadWarnings();
        Pace.check(
                        scenario.time(),
                        Lookahead.byLink(lookaheads),
                        federate -> sync,
                        federate -> requireNonNull(roles.get(federate)).csp().knowsNextEvent())
                .ifPresent(warnings::add);
        return warnings;
    }

    /**
     * Checks what any IEEE 1516e RTI needs.
     *
     * @return warnings about what may stop the run
     * @throws RefusedException or {@link ScenarioException} if none could run the scenario rightly
     */
    public List<String> checkForHla() {
        roles.keySet().forEach(federate -> HlaLimits.checkSharing(commons, federate));
        roles.values().forEach(HlaLimits::checkLinks);
        HlaLimits.checkEnd(scenario.time());
        return lookaheadWarnings();
    }

    /**
     * Runs every federate on this thread, an event at a time, with no RTI.
     *
     * @throws FederationException if a federate fails
     */
    public Outcome runInLockStep(Function<Federate, Trace> traces) throws InterruptedException {
        requireAllHere();
        check(Sync.NER);
        try (OpenPackages open = new OpenPackages()) {
            roles.forEach((federate, role) -> open.add(federate, role.csp(), traces.apply(federate)));
            return new LockStep(scenario, roles).toEnd(onlooker);
        }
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
        requireAllHere();
        check(sync);
        List<Channel> channels = EtsClasses.channels(scenario, false);
        EmbeddedRti embedded = sync.nullMessages()
                .map(when -> EmbeddedRti.withNullMessages(channels, when))
                .orElseGet(EmbeddedRti::new);
        try (OpenPackages open = new OpenPackages()) {
            List<Rti> connections = new ArrayList<>();
            Map<Federate, CspHandler> handlers = new LinkedHashMap<>();
            roles.forEach((federate, role) -> {
                open.add(federate, role.csp(), traces.apply(federate));
                Rti rti = embedded.connect();
                connections.add(rti);
                handlers.put(federate, new CspHandler(scenario, role, rti, sync, Onlooker.NONE));
            });
            Rti first = connections.get(0);
            Stream<InteractionClass> shares = roles.keySet().stream()
                    .flatMap(federate -> commons.sharedBy(federate).stream())
                    .map(EtsClasses::of);
            first.createFederation(
                    scenario.name(),
                    Stream.concat(channels.stream().map(Channel::type), shares)
                            .distinct()
                            .toList());
            StallWatch stalls = new StallWatch(scenario);
            Workers.run(
                    List.copyOf(handlers.values()),
                    threads,
                    () -> List.of(Roster.START, Roster.END).forEach(first::registerSynchronizationPoint),
                    () -> {
                        List<Standing> standings = embedded.standings(scenario.name());
                        onlooker.standings(standings);
                        stalls.glance(standings).ifPresent(log);
                    });
            first.destroyFederation(scenario.name());
            return Outcomes.of(
                    sync,
                    handlers,
                    handler -> true,
                    new Traffic(0, embedded.nullMessages(), 0, 0, 0),
                    Optional.empty());
        } catch (StallException e) {
            throw new FederationException(String.valueOf(e.getMessage()), e);
        }
    }

    /**
     * Runs the federates that are here on an IEEE 1516e RTI, each on a thread of its own, until the end or until the
     * federation fails; the outcome says which.
     *
     * @param log is given warnings, and told whom the federation waits for
     * @throws ScenarioException if the RTI cannot run this scenario rightly
     * @throws RefusedException if the federation cannot start
     */
    public Outcome runOn(HlaRti rti, HlaTerms terms, Function<Federate, Trace> traces, Consumer<String> log)
            throws InterruptedException {
        List<String> warnings = checkForHla();
        HlaRun run = new HlaRun(scenario, roles, rti, terms, log, onlooker);
        warnings.forEach(warning -> log.accept("warning: " + warning));
        try (OpenPackages open = new OpenPackages()) {
            roles.forEach((federate, role) -> open.add(federate, role.csp(), traces.apply(federate)));
            return run.toEnd();
        }
    }

    /**
     * Refuses a scenario that needs somebody else's federate.
     *
     * @throws ScenarioException if there is one
     */
    public void requireAllHere() {
        for (Federate federate : scenario.federates().values()) {
            if (!roles.containsKey(federate)) {
                throw federate.settings()
                        .error(
                                federate.name()
                                        + " is external, so it can take part only through an IEEE 1516e RTI. Use --transport hla, or give it a model");
            }
        }
    }

    private List<String> lookaheadWarnings() {
        List<String> warnings = new ArrayList<>();
        lookaheads.forEach(lookahead -> lookahead.warning(scenario.time()).ifPresent(warnings::add));
        return warnings;
    }
}
