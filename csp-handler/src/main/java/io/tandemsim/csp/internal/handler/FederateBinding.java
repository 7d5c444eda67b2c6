package io.tandemsim.csp.internal.handler;

import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Lookahead;
import io.tandemsim.csp.Sync;
import io.tandemsim.csp.internal.link.Rosters;
import io.tandemsim.csp.internal.sharing.SharingCsp;
import io.tandemsim.csp.internal.sharing.SharingPlan;
import io.tandemsim.csp.internal.ties.HistoryKeeper;
import io.tandemsim.csp.internal.ties.KeeperKind;
import io.tandemsim.csp.internal.ties.TiePlan;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;

/**
 * A package together with its federate's name and links.
 *
 * @param outgoing the links that the federate sends on, each with its lookahead
 * @param keeper the package itself, if it is of a kind that may keep histories
 */
public record FederateBinding(
        String name, Csp csp, List<Lookahead> outgoing, List<Link> incoming, Optional<HistoryKeeper> keeper) {
    public static FederateBinding of(Scenario scenario, Federate federate, Csp csp, OptionalLong lookaheadCap) {
        return new FederateBinding(
                federate.name(),
                csp,
                Lookaheads.of(scenario, federate, csp, lookaheadCap),
                scenario.linksTo(federate),
                csp instanceof HistoryKeeper keeper ? Optional.of(keeper) : Optional.empty());
    }

    /** Those whose packages, which are open, keep histories, by name. */
    public static Map<String, KeeperKind> keepers(Collection<FederateBinding> bindings) {
        Map<String, KeeperKind> keepers = new HashMap<>();
        bindings.forEach(binding -> binding.keeperKind().ifPresent(kind -> keepers.put(binding.name(), kind)));
        return keepers;
    }

    /** Has open packages that make up a whole federation exchange histories with each other. */
    public static void planTies(Scenario scenario, Collection<FederateBinding> all) {
        TiePlan plan = new TiePlan(scenario, keepers(all));
        all.forEach(binding -> binding.follow(() -> plan));
    }

    /** Empty unless the package, which is open, keeps histories. */
    public Optional<KeeperKind> keeperKind() {
        return keeper.filter(HistoryKeeper::keepsHistories)
                .map(any -> outgoing.stream()
                                .allMatch(each -> csp.notice(each.link()).ticks() > 0)
                        ? KeeperKind.NOTICE
                        : KeeperKind.PROMPT);
    }

    /** What the user should know of the lookaheads that the scenario states for the federate's links. */
    public List<String> warnings(Scenario scenario) {
        return outgoing.stream()
                .flatMap(lookahead -> Lookaheads.warning(lookahead, scenario.time()).stream())
                .toList();
    }

    public void follow(Supplier<TiePlan> plan) {
        keeper.ifPresent(each -> each.follow(plan));
    }

    /** The binding whose package also keeps replicas of the shared things that it uses; this binding if it uses none. */
    public FederateBinding sharing(Scenario scenario, Federate federate, SharingPlan plan, OptionalLong lookaheadCap) {
        if (plan.usedBy(federate).isEmpty()) {
            return this;
        }
        Csp sharing = new SharingCsp(csp, federate, plan);
        return new FederateBinding(
                name, sharing, Lookaheads.of(scenario, federate, sharing, lookaheadCap), incoming, keeper);
    }

    Optional<SharingCsp> shares() {
        return csp instanceof SharingCsp sharing ? Optional.of(sharing) : Optional.empty();
    }

    /** Tells the package what is shared, if it was opened before that was known. */
    public FederateBinding withSharingBegun() {
        try {
            shares().ifPresent(SharingCsp::begin);
        } catch (RuntimeException e) {
            throw Failures.inFederate(name, csp, e);
        }
        return this;
    }

    /** How the federate asks for time. A monitor has no events of its own, so TAR would only make it ask more often. */
    public Sync asking(Sync usual) {
        return name.equals(Rosters.MONITOR) ? Sync.NER : usual;
    }
}
