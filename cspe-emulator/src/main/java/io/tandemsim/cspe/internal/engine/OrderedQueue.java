package io.tandemsim.cspe.internal.engine;

import io.tandemsim.cspe.internal.executive.Event;
import io.tandemsim.cspe.internal.executive.EventQueue;
import io.tandemsim.cspe.internal.model.CaseTable;
import io.tandemsim.cspe.internal.model.QueueOrder;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;

/** A queue of items in the order of an attribute. Items with equal values stay in the order in which they came. */
final class OrderedQueue implements EventQueue {
    /**
     * An item and its rank, which is NaN for an absent value because NaN sorts last.
     *
     * @param exactRank tells apart the longs that are equal as doubles
     */
    private record Entry(double rank, long exactRank, long turn, WorkItem item) implements Comparable<Entry> {
        @Override
        public int compareTo(Entry other) {
            int order = Double.compare(rank, other.rank);
            if (order == 0) {
                order = Long.compare(exactRank, other.exactRank);
            }
            return order != 0 ? order : Long.compare(turn, other.turn);
        }
    }

    private final Block block;
    private final QueueOrder order;
    private final EntityTypeCache<Integer> attribute;
    private final EntityTypeCache<Map<Object, Integer>> listedRanks;
    private final PriorityQueue<Entry> entries = new PriorityQueue<>();
    private long turns;

    OrderedQueue(Block block, QueueOrder order) {
        this.block = block;
        this.order = order;
        this.attribute = new EntityTypeCache<>(type -> type.indexOf(order.attribute()));
        this.listedRanks = new EntityTypeCache<>(order::ranks);
    }

    @Override
    public int size() {
        return entries.size();
    }

    @Override
    public void add(Event event) {
        WorkItem item = (WorkItem) event;
        Object value = item.entity.values().get(attribute.get(item));
        Number rank = order.listed().isEmpty() ? magnitude(value) : listedRank(item, value);
        // Adding 0 turns -0 into 0, which Double.compare would tell apart.
        entries.add(
                order.descending()
                        ? new Entry(-rank.doubleValue() + 0.0, ~rank.longValue(), turns++, item)
                        : new Entry(rank.doubleValue() + 0.0, rank.longValue(), turns++, item));
    }

    @Override
    public Event remove() {
        return entries.remove().item();
    }

    private static Number magnitude(Object value) {
        if (value instanceof Optional<?> optional) {
            return optional.map(OrderedQueue::magnitude).orElse(Double.NaN);
        }
        return value instanceof Boolean flag ? Integer.valueOf(flag ? 1 : 0) : (Number) value;
    }

    private Number listedRank(WorkItem item, Object value) {
        Integer rank = listedRanks.get(item).get(value);
        if (rank == null) {
            throw block.failure(
                    order.attribute().place(),
                    "has no place in its 'order' for " + order.attribute().name() + " = " + CaseTable.describe(value)
                            + ". Add the value to the list");
        }
        return rank;
    }
}
