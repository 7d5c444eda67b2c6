package io.tandemsim.csp.internal.ties;

import io.tandemsim.csp.internal.RoundSteps;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Which links carry histories, and at which step of an instant each federate runs its own events. Every party derives the same plan. */
public final class TiePlan {
    /** Federates that call each other in a loop get this many steps of an instant before the federates downstream of them run. */
    static final int STEPS_BETWEEN_LEVELS = 64 * RoundSteps.COUNT;

    private final Scenario scenario;
    private final Map<String, KeeperKind> keepers;

    /** {@code keepers} names the federates whose packages {@link HistoryKeeper#keepsHistories keep histories}. */
    public TiePlan(Scenario scenario, Map<String, KeeperKind> keepers) {
        this.scenario = scenario;
        this.keepers = Map.copyOf(keepers);
    }

    /**
     * A link carries histories if both its ends keep them. An arrival with no history comes after the receiver's own events, and priority
     * comes before all else. So a link that is outranked by a link without histories carries none either.
     */
    public boolean carriesHistories(Link link) {
        return keeps(link.from())
                && keeps(link.to())
                && scenario.linksTo(link.to()).stream()
                        .allMatch(other -> keeps(other.from()) || other.priority() <= link.priority());
    }

    /** Whether a link carries no histories, though its sender may be a piece of the same uncut model as its receiver. */
    public boolean lacksHistories(Link link) {
        // If a receiver that keeps histories is not among the keepers, then they are unknown, and so is the sender's
        // real kind.
        return !carriesHistories(link) && (link.from().kind() == Federate.Kind.PROCESS || !keeps(link.to()));
    }

    /** Whether a link never has any travel time. In the uncut model it is a plain call. */
    public static boolean isInstant(Link link) {
        return link.travel().isFixed() && link.travel().least() == 0;
    }

    /** Whether any link to or from a federate carries histories. */
    public boolean involves(Federate federate) {
        return Stream.concat(scenario.linksTo(federate).stream(), scenario.linksFrom(federate).stream())
                .anyMatch(this::carriesHistories);
    }

    /**
     * The step at which a federate runs its own events of an instant. It must first have every arrival of that instant, so it waits for
     * the federates that reach it over links with no travel time and no notice. Federates in a loop of such links cannot wait for each other.
     */
    public int ownStep(Federate federate) {
        Set<Federate> upstream = reached(federate, scenario::linksTo, Link::from);
        upstream.removeAll(reached(federate, scenario::linksFrom, Link::to));
        return upstream.size() * STEPS_BETWEEN_LEVELS;
    }

    private Set<Federate> reached(
            Federate start, Function<Federate, List<Link>> links, Function<Link, Federate> farEnd) {
        Set<Federate> reached = new HashSet<>(Set.of(start));
        Deque<Federate> open = new ArrayDeque<>(reached);
        while (!open.isEmpty()) {
            for (Link link : links.apply(open.remove())) {
                boolean announced = keepers.get(link.from().name()) == KeeperKind.NOTICE
                        || link.lookahead().orElse(0) > 0;
                if (isInstant(link) && !announced && carriesHistories(link) && reached.add(farEnd.apply(link))) {
                    open.add(farEnd.apply(link));
                }
            }
        }
        return reached;
    }

    private boolean keeps(Federate federate) {
        return keepers.containsKey(federate.name());
    }
}
