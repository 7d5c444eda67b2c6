package io.tandemsim.cspe.internal.engine;

import io.tandemsim.csp.FlowMap;
import io.tandemsim.csp.internal.stats.Counter;
import io.tandemsim.csp.internal.stats.TimeWeightedStatistic;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts the entities that take one block's route, by their destination and type. */
final class FlowCounter {
    /** The destination is a block or a link. */
    private record Key(Object destination, String entity) {}

    /** The entities of one type that go to one destination. */
    final class Flow {
        final Counter sent;
        final Counter lost = new Counter(block.model.time);
        final TimeWeightedStatistic blocked = new TimeWeightedStatistic(block.model.time);
        private final Object destination;
        private final String entity;
        private final String to;

        private Flow(Key key, String to, Counter sent) {
            this.destination = key.destination;
            this.entity = key.entity;
            this.to = to;
            this.sent = sent;
        }
    }

    private final Block block;
    private final Map<Key, Flow> flows = new LinkedHashMap<>();

    /** Most entities go where the one before went, so this spares most look-ups. */
    private @Nullable Flow latest;

    FlowCounter(Block block) {
        this.block = block;
    }

    /**
     * Lets the block's own count stand for a route that always leads to one target, since counting twice slows a large model.
     * Returns false if the target is an assembly, whose parts must be counted by type.
     */
    boolean takeAllFrom(Counter finished, Block target) {
        if (block.model.flowMap.isAssembly(target)) {
            return false;
        }
        Key key = new Key(target, "");
        flows.put(key, new Flow(key, target.fullName(), finished));
        return true;
    }

    /** The flow of an item whose destination has been chosen. */
    @SuppressWarnings("ReferenceEquality") // An equal object that is not the same one only costs a look-up.
    Flow of(WorkItem item) {
        Object destination = item.toLink == null ? item.nextBlock() : item.toLink;
        Flow flow = latest;
        if (flow == null
                || flow.destination != destination
                || !flow.entity.equals(item.entity.type().name())) {
            flow = flows.computeIfAbsent(
                    new Key(destination, item.entity.type().name()),
                    key -> new Flow(key, item.destinationFullName(), new Counter(block.model.time)));
            latest = flow;
        }
        return flow;
    }

    Stream<FlowMap.Flow> results(long until) {
        return flows.values().stream()
                .map(flow -> new FlowMap.Flow(
                        block.fullName(),
                        flow.to,
                        flow.entity,
                        flow.sent.count(),
                        flow.lost.count(),
                        flow.blocked.mean(until)));
    }
}
