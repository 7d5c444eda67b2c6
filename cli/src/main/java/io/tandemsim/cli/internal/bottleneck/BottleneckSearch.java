package io.tandemsim.cli.internal.bottleneck;

import io.tandemsim.cli.internal.bottleneck.Constraint.Kind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Finds the capacity whose relief would raise the throughput most. The busiest station need not be that one: it may just
 * keep up with demand, or feed a slower one. So the search starts from {@link UnmetDemand}, and tries each cause with an
 * {@link ExtraFlow}.
 */
final class BottleneckSearch {
    /** A cause counts by itself if its relief gains this share of what it would with everything downstream relieved too. */
    private static final double ENOUGH = 0.3;

    /** Each trial may walk the whole network, so only this many causes are tried, those with the most unmet demand first. */
    private static final int MOST_TRIALS = 200;

    private static final Set<Kind> WORKING = Set.of(Kind.SERVERS, Kind.SHIFTS, Kind.RESOURCE, Kind.CONVEYOR);

    private final FlowNetwork network;
    private final List<UnmetDemand> demands;
    private final Map<Vertex, List<UnmetDemand>> byCause = new LinkedHashMap<>();
    private final Map<Vertex, Vertex> causes = new HashMap<>();

    BottleneckSearch(FlowNetwork network) {
        this.network = network;
        this.demands = UnmetDemand.in(network.vertices(), network.unseen()).stream()
                .sorted(Comparator.comparingDouble(demand -> -demand.entities()))
                .toList();
        for (UnmetDemand demand : demands) {
            byCause.computeIfAbsent(demand.cause(), cause -> new ArrayList<>()).add(demand);
            causes.putIfAbsent(demand.at(), demand.cause());
        }
    }

    Bottleneck find() {
        List<Constraint> singly = singly();
        if (!singly.isEmpty()) {
            return new Bottleneck(singly.subList(0, 1), singly.subList(1, singly.size()), busiest(), network.unseen());
        }
        List<Constraint> together = together();
        List<Constraint> inVain = together.isEmpty()
                ? byCause.keySet().stream().map(this::constraint).toList()
                : List.of();
        return new Bottleneck(together, inVain, busiest(), network.unseen());
    }

    /** The causes that are worth relieving by themselves. Stock comes last, since a station that supplies it says more. */
    private List<Constraint> singly() {
        Map<Constraint, Double> gains = new LinkedHashMap<>();
        byCause.entrySet().stream().limit(MOST_TRIALS).forEach(trial -> {
            double gain = flow(trial.getValue(), trial.getKey()::equals).gain();
            if (gain > 0 && gain >= ENOUGH * flow(trial.getValue(), any -> true).gain()) {
                gains.put(constraint(trial.getKey()), gain);
            }
        });
        return gains.entrySet().stream()
                .sorted(Comparator.<Map.Entry<Constraint, Double>, Boolean>comparing(
                                gain -> gain.getKey().kind() == Kind.DATA)
                        .thenComparingDouble(gain -> -gain.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Capacities that must all be relieved for any gain, such as two equal stations in a line. */
    private List<Constraint> together() {
        ExtraFlow everything = flow(demands, any -> true);
        if (!(everything.gain() > 0)) {
            return List.of();
        }
        Set<Vertex> relieved = new LinkedHashSet<>(everything.needed());
        for (Vertex spared : relieved.stream().limit(MOST_TRIALS).toList()) {
            relieved.remove(spared);
            if (flow(demands, relieved::contains).gain() < ENOUGH * everything.gain()) {
                relieved.add(spared);
            }
        }
        return relieved.stream().map(this::constraint).toList();
    }

    private Optional<Constraint> busiest() {
        return network.vertices().stream()
                .filter(vertex -> vertex.kind != null && WORKING.contains(vertex.kind) && vertex.load > 0)
                .max(Comparator.comparingDouble(vertex -> vertex.load))
                .map(vertex -> new Constraint(kind(vertex), vertex.name, vertex.federate, vertex.load));
    }

    private ExtraFlow flow(Collection<UnmetDemand> unmet, Predicate<Vertex> relieved) {
        return new ExtraFlow(unmet, causes, relieved);
    }

    private Constraint constraint(Vertex vertex) {
        List<UnmetDemand> caused = byCause.get(vertex);
        Kind kind = caused == null ? kind(vertex) : caused.get(0).kind();
        boolean clogged = kind == Kind.SERVERS && vertex.parts.size() > 1 && vertex.load < Vertex.SLIGHT * 5;
        boolean hasLoad = WORKING.contains(kind) || kind == Kind.PLACES;
        return new Constraint(
                clogged ? Kind.PARTS : kind, vertex.name, vertex.federate, hasLoad ? vertex.load : Double.NaN);
    }

    private static Kind kind(Vertex vertex) {
        return Optional.ofNullable(vertex.kind).orElseThrow();
    }
}
