package io.tandemsim.cli.internal.results;

import io.tandemsim.cli.internal.bottleneck.Bottleneck;
import io.tandemsim.csp.Gridlock;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Traffic;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The combined results of one or more replications. Replications are added in order, so that no sum depends on which
 * finished first.
 */
public final class Study {
    private final Outcome first;
    private final Map<Federate, FederateStudy> federates = new LinkedHashMap<>();
    private final Map<Link, List<Number>> delivered = new TreeMap<>(Comparator.comparingInt(Link::index));
    private final Map<Federate, Duration> inPackage = new HashMap<>();
    private final Map<Integer, List<Gridlock>> gridlocks = new TreeMap<>();
    private Traffic traffic = Traffic.NONE;
    private Duration runningTime = Duration.ZERO;
    private int size;
    private @Nullable Bottleneck bottleneck;

    public Study(Outcome first) {
        this.first = first;
        add(first);
    }

    public void add(Outcome outcome) {
        outcome.results()
                .forEach((federate, results) -> federates
                        .computeIfAbsent(federate, key -> new FederateStudy(federate.name()))
                        .add(results, size));
        size++;
        bottleneck = null;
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
        return federates.values().stream().flatMap(own -> own.blocks().stream()).toList();
    }

    /** Every figure of a block or a resource, by its full name, as in {@code Mill.cutter.wait.mean}. */
    public Map<String, Sample> figures() {
        Map<String, Sample> figures = new LinkedHashMap<>();
        Stream.concat(blocks().stream(), resources().stream())
                .forEach(block ->
                        block.figures().forEach((name, sample) -> figures.put(block.fullName() + "." + name, sample)));
        return figures;
    }

    Map<Federate, FederateStudy> federates() {
        return federates;
    }

    /** Every user of a resource gives the same figures for it, except after a failure. Then those that reach furthest stand. */
    List<BlockStudy> resources() {
        Map<String, BlockStudy> resources = new TreeMap<>();
        federates.values().stream()
                .sorted(Comparator.comparingLong(FederateStudy::until))
                .forEach(federate -> federate.resources().forEach(resource -> resources.put(resource.name, resource)));
        return List.copyOf(resources.values());
    }

    List<FederateStudy.Note> notes() {
        return federates.values().stream().flatMap(own -> own.notes().stream()).toList();
    }

    long events() {
        return federates.values().stream().mapToLong(FederateStudy::events).sum();
    }

    /** The counts of {@link #links}, formatted as one column. */
    List<String> linkTexts() {
        return FigureTables.texts(links().values().stream().map(Optional::of).toList(), true);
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

    /** What limits the flow in the mean of the replications. It is worked out once. */
    public Bottleneck bottleneck(Scenario scenario) {
        if (bottleneck == null) {
            Map<Federate, Results> loads = new LinkedHashMap<>();
            federates.forEach((federate, own) -> loads.put(federate, own.loads()));
            Map<Link, Double> counts = new HashMap<>();
            links().forEach((link, count) -> counts.put(link, count.mean()));
            bottleneck = Bottleneck.of(scenario, loads, counts);
        }
        return bottleneck;
    }
}
