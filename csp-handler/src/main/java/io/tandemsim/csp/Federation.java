package io.tandemsim.csp;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.internal.check.HlaLimits;
import io.tandemsim.csp.internal.check.LookaheadCheck;
import io.tandemsim.csp.internal.handler.FederateBinding;
import io.tandemsim.csp.internal.handler.Lookaheads;
import io.tandemsim.csp.internal.handler.OpenPackages;
import io.tandemsim.csp.internal.run.HlaRun;
import io.tandemsim.csp.internal.run.SequentialRun;
import io.tandemsim.csp.internal.run.ThreadedRun;
import io.tandemsim.csp.internal.sharing.SharingPlan;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.rti.HlaRti;
import io.tandemsim.rti.RefusedException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;

/** A scenario with packages for its federates, ready to be checked and then run once in this JVM. */
public final class Federation {
    private final Scenario scenario;
    private final SharingPlan plan;
    private final Commons commons;
    private final Map<Federate, Interests> interests = new LinkedHashMap<>();
    private Onlooker onlooker = Onlooker.NONE;
    private final Map<Federate, FederateBinding> bindings = new LinkedHashMap<>();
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
        for (Federate federate : here) {
            Csp csp = packageOf.apply(federate);
            interests.put(federate, csp.interests());
            bindings.put(federate, FederateBinding.of(scenario, federate, csp, lookaheadCap));
        }
        this.plan = new SharingPlan(scenario, interests);
        this.commons = new Commons(scenario, interests);
        plan.checkSenders();
        bindings.replaceAll((federate, binding) -> binding.sharing(scenario, federate, plan, lookaheadCap));
        bindings.values().forEach(binding -> lookaheads.addAll(binding.outgoing()));
        lookaheads.sort(Comparator.comparingInt(lookahead -> lookahead.link().index()));
    }

    /** Sets the observer of the run's progress, and returns this federation. */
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
        bindings.keySet().forEach(federate -> LookaheadCheck.checkSharing(plan, federate, sync));
        List<String> warnings = lookaheadWarnings();
        LookaheadCheck.check(
                        scenario.time(),
                        Lookaheads.byLink(lookaheads),
                        federate -> sync,
                        federate -> requireNonNull(bindings.get(federate)).csp().knowsNextEvent())
                .ifPresent(warnings::add);
        return warnings;
    }

    /**
     * Checks what any IEEE 1516e RTI needs.
     *
     * @return warnings about what may stop the run
     * @throws RefusedException or {@link ScenarioException} if no such RTI could give the right result
     */
    public List<String> checkForHla() {
        bindings.keySet().forEach(federate -> HlaLimits.checkSharing(plan, federate));
        bindings.values().forEach(HlaLimits::checkLinks);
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
            bindings.forEach((federate, binding) -> open.add(federate, binding.csp(), traces.apply(federate)));
            return new SequentialRun(scenario, bindings).toEnd(onlooker);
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
        return new ThreadedRun(scenario, bindings, plan, sync).toEnd(threads, traces, log, onlooker);
    }

    /**
     * Runs the federates that are here on an IEEE 1516e RTI, each on a thread of its own, until the end or until the
     * federation fails; the outcome says which.
     *
     * @param log is given warnings, and told whom the federation waits for
     * @throws ScenarioException if the RTI cannot give this scenario's right result
     * @throws RefusedException if the federation cannot start
     */
    public Outcome runOn(HlaRti rti, HlaTerms terms, Function<Federate, Trace> traces, Consumer<String> log)
            throws InterruptedException {
        List<String> warnings = checkForHla();
        HlaRun run = new HlaRun(scenario, bindings, rti, terms, log, onlooker);
        warnings.forEach(warning -> log.accept("warning: " + warning));
        try (OpenPackages open = new OpenPackages()) {
            bindings.forEach((federate, binding) -> open.add(federate, binding.csp(), traces.apply(federate)));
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
            if (!bindings.containsKey(federate)) {
                throw federate.settings()
                        .error(
                                federate.name()
                                        + " is external, so it must join an RTI by itself. Use 'tandem rti --federate-protocol PORT' or --transport hla, or give it a model");
            }
        }
    }

    private List<String> lookaheadWarnings() {
        List<String> warnings = new ArrayList<>();
        lookaheads.forEach(
                lookahead -> Lookaheads.warning(lookahead, scenario.time()).ifPresent(warnings::add));
        return warnings;
    }
}
