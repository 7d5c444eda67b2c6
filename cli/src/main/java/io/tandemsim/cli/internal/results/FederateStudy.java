package io.tandemsim.cli.internal.results;

import io.tandemsim.csp.FlowMap;
import io.tandemsim.csp.Results;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One federate's results over the replications so far. */
final class FederateStudy {
    /**
     * What a package said on one topic.
     *
     * @param text as the first replication that had the note gave it
     * @param replications how many had it
     */
    record Note(String federate, String topic, String text, int replications) {}

    private final String name;
    private final Map<String, BlockStudy> blocks = new LinkedHashMap<>();
    private final Map<List<String>, BlockStudy> shared = new LinkedHashMap<>();
    private final Map<String, Note> notes = new LinkedHashMap<>();
    private final Map<List<String>, FlowMap.Flow> flowSums = new LinkedHashMap<>();
    private FlowMap latestMap = FlowMap.UNKNOWN;
    private long until;
    private long events;
    private int replications;

    FederateStudy(String name) {
        this.name = name;
    }

    void add(Results results, int earlierReplications) {
        for (Results.Block block : results.blocks()) {
            blocks.computeIfAbsent(block.name(), key -> new BlockStudy(name, block))
                    .add(block, earlierReplications);
        }
        for (Results.Block thing : results.shared()) {
            shared.computeIfAbsent(List.of(thing.type(), thing.name()), key -> new BlockStudy(BlockStudy.SHARED, thing))
                    .add(thing, earlierReplications);
        }
        replications = earlierReplications + 1;
        blocks.values().forEach(block -> block.fillTo(replications));
        results.notes()
                .forEach((topic, text) -> notes.merge(
                        topic,
                        new Note(name, topic, text, 1),
                        (first, again) -> new Note(name, topic, first.text, first.replications + 1)));
        latestMap = results.flowMap();
        latestMap
                .flows()
                .forEach(flow ->
                        flowSums.merge(List.of(flow.from(), flow.to(), flow.entity()), flow, FederateStudy::sum));
        until = results.until();
        events += results.events();
    }

    Collection<BlockStudy> blocks() {
        return blocks.values();
    }

    List<BlockStudy> resources() {
        return shared.values().stream()
                .filter(thing -> thing.type.equals("resource"))
                .toList();
    }

    Collection<Note> notes() {
        return notes.values();
    }

    long until() {
        return until;
    }

    long events() {
        return events;
    }

    /** The loads and flows of a mean replication. */
    Results loads() {
        return new Results(
                until,
                events / replications,
                blocks.values().stream().map(BlockStudy::load).toList(),
                List.of(),
                Map.of(),
                shared.values().stream().map(BlockStudy::load).toList(),
                new FlowMap(
                        flowSums.values().stream().map(this::mean).toList(),
                        latestMap.dependencies(),
                        latestMap.parts()));
    }

    private static FlowMap.Flow sum(FlowMap.Flow a, FlowMap.Flow b) {
        return new FlowMap.Flow(
                a.from(), a.to(), a.entity(), a.count() + b.count(), a.lost() + b.lost(), a.blocked() + b.blocked());
    }

    private FlowMap.Flow mean(FlowMap.Flow sum) {
        return new FlowMap.Flow(
                sum.from(),
                sum.to(),
                sum.entity(),
                Math.round((double) sum.count() / replications),
                Math.round((double) sum.lost() / replications),
                sum.blocked() / replications);
    }
}
