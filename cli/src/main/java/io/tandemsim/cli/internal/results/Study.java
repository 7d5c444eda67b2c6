package io.tandemsim.cli.internal.results;

import io.tandemsim.csp.Gridlock;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Traffic;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The combined results of one or more replications. Replications are added in order, so that no sum depends on which
 * finished first.
 */
public final class Study {
    private final Outcome first;
    private final Map<Federate, Map<String, BlockStudy>> blocks = new LinkedHashMap<>();
    private final Map<Federate, Long> events = new HashMap<>();
    private final Map<Link, List<Number>> delivered = new TreeMap<>(Comparator.comparingInt(Link::index));
    private final Map<Federate, Duration> inPackage = new HashMap<>();
    private final Map<Integer, List<Gridlock>> gridlocks = new TreeMap<>();
    private Traffic traffic = Traffic.NONE;
    private Duration runningTime = Duration.ZERO;
    private int size;

    public Study(Outcome first) {
        this.first = first;
        add(first);
    }

    public void add(Outcome outcome) {
        outcome.results().forEach((federate, results) -> {
            Map<String, BlockStudy> own = blocks.computeIfAbsent(federate, key -> new LinkedHashMap<>());
            results.blocks()
                    .forEach(block -> own.computeIfAbsent(block.name(), name -> new BlockStudy(federate, block))
                            .add(block, size));
            events.merge(federate, results.events(), Long::sum);
        });
        size++;
        blocks().forEach(block -> block.fillTo(size));
        outcome.delivered()
                .forEach((link, count) -> delivered
                        .computeIfAbsent(link, key -> new ArrayList<>())
                        .add(count));
        outcome.inPackage().forEach((federate, time) -> inPackage.merge(federate, time, Duration::plus));
        traffic = traffic.plus(outcome.traffic());
        runningTime = runningTime.plus(outcome.wallTime());
        // A failed run may have stopped while blocks were only briefly full, so it is not searched for gridlocks.
        List<Gridlock> found = outcome.failure().isPresent()
                ? List.of()
                : Gridlock.in(outcome.results().values());
        if (!found.isEmpty()) {
            gridlocks.put(size, found);
        }
    }

    public int size() {
        return size;
    }

    public Outcome first() {
        return first;
    }

    public List<BlockStudy> blocks() {
        return blocks.values().stream().flatMap(own -> own.values().stream()).toList();
    }

    Collection<BlockStudy> blocks(Federate federate) {
        return blocks.getOrDefault(federate, Map.of()).values();
    }

    long events() {
        return events.values().stream().mapToLong(Long::longValue).sum();
    }

    long events(Federate federate) {
        return events.getOrDefault(federate, 0L);
    }

    /** Returns the entities delivered over each link that has a count, in the scenario's order. */
    Map<Link, Sample> links() {
        Map<Link, Sample> links = new LinkedHashMap<>();
        delivered.forEach((link, counts) -> links.put(link, new Sample(counts)));
        return links;
    }

    /** Returns the gridlocks by replication number, counted from 1. */
    Map<Integer, List<Gridlock>> gridlocks() {
        return gridlocks;
    }

    Traffic traffic() {
        return traffic;
    }

    Map<Federate, Duration> inPackage() {
        return inPackage;
    }

    /** The sum of the replications' wall times. */
    Duration runningTime() {
        return runningTime;
    }

    /** The station or assembly whose servers work the most. */
    Optional<BlockStudy> bottleneck() {
        return blocks().stream()
                .filter(block -> block.mean("utilisation") > 0)
                .max(Comparator.<BlockStudy>comparingDouble(block -> block.mean("utilisation"))
                        .thenComparingDouble(block -> block.mean("queue.mean")));
    }
}
