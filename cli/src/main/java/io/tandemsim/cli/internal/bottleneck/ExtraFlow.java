package io.tandemsim.cli.internal.bottleneck;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A what-if, worked out as if entities were a fluid. Some capacities are relieved, and the demand that was unmet flows on
 * along the measured routes. It stops at any other capacity that has no room, and what reaches an exit is the gain.
 */
final class ExtraFlow {
    /** Fluid goes round a loop for ever, in ever smaller amounts, so less than this share of the first is dropped. */
    private static final double NEGLIGIBLE = 1e-4;

    /** How many visits each vertex is allowed, on average, before a loop that loses nothing is given up. */
    private static final int MOST_VISITS = 200;

    private final Map<Vertex, Vertex> causes;
    private final Predicate<Vertex> relieved;
    private final Map<Vertex, Double> pending = new LinkedHashMap<>();
    private final Map<Vertex, Map<String, Double>> spareParts = new HashMap<>();
    private final Set<Vertex> needed = new LinkedHashSet<>();
    private double gain;

    /** {@code causes} gives, for each vertex at which demand is unmet, the capacity that is the cause. */
    ExtraFlow(Collection<UnmetDemand> demands, Map<Vertex, Vertex> causes, Predicate<Vertex> relieved) {
        this.causes = causes;
        this.relieved = relieved;
        Set<Vertex> loops = new HashSet<>();
        for (UnmetDemand demand : demands) {
            if (relieve(Stream.concat(
                    Stream.of(demand.cause()), demand.cause().awaited.stream().filter(demand.cause()::isTiedTo)))) {
                pending.merge(demand.at(), demand.entities(), Double::sum);
                if (demand.circulates()) {
                    loops.add(demand.at());
                }
            }
        }
        double least = NEGLIGIBLE
                * pending.values().stream().mapToDouble(amount -> amount).min().orElse(0);
        Set<Vertex> visited = new LinkedHashSet<>();
        for (long visits = 0; !pending.isEmpty() && visits <= (long) MOST_VISITS * visited.size(); visits++) {
            Vertex vertex = pending.keySet().iterator().next();
            double amount = requireNonNull(pending.remove(vertex));
            boolean again = !visited.add(vertex);
            if (again && loops.contains(vertex)) {
                // A loop that goes round faster has gained, even if nothing ever leaves it.
                gain += NEGLIGIBLE * amount;
            } else if (amount >= least) {
                pass(vertex, amount);
            }
        }
    }

    /** How many more entities would leave the system. */
    double gain() {
        return gain;
    }

    /** The capacities that had no room, and were relieved or else stopped the flow. */
    Set<Vertex> needed() {
        return needed;
    }

    /** Notes that the flow needs these capacities, and returns whether all of them are relieved. */
    private boolean relieve(Stream<Vertex> capacities) {
        List<Vertex> all = capacities.toList();
        needed.addAll(all);
        return all.stream().allMatch(relieved);
    }

    private void pass(Vertex vertex, double amount) {
        Stream<Vertex> full = Stream.of(Stream.of(vertex), Stream.ofNullable(vertex.places), vertex.awaited.stream())
                .flatMap(each -> each)
                .filter(Vertex::isFull);
        if (!relieve(Stream.concat(Stream.ofNullable(causes.get(vertex)), full))) {
            return;
        }
        // A block that nothing has left counts as an exit too, since its routes were never measured.
        if (vertex.out.stream().allMatch(edge -> edge.share() == 0)) {
            gain += amount;
        }
        for (Vertex.Edge edge : vertex.out) {
            double jobs = jobs(edge, amount * edge.share());
            if (jobs > 0) {
                pending.merge(edge.to(), jobs, Double::sum);
            }
        }
    }

    /** How many more jobs some entities allow. An assembly needs more of every part that it has no stock of. */
    private double jobs(Vertex.Edge edge, double entities) {
        Map<String, Integer> needs = edge.to().parts;
        if (needs.size() <= 1) {
            return entities / needs.getOrDefault(edge.entity(), 1);
        }
        Map<String, Double> spare = spareParts.computeIfAbsent(edge.to(), assembly -> new HashMap<>());
        spare.merge(edge.entity(), entities / needs.getOrDefault(edge.entity(), 1), Double::sum);
        List<String> scarce = edge.to().scarceParts();
        double jobs = scarce.stream()
                .mapToDouble(part -> spare.getOrDefault(part, 0.0))
                .min()
                .orElse(0);
        scarce.forEach(part -> spare.merge(part, -jobs, Double::sum));
        return jobs;
    }
}
