package io.tandemsim.cspe.internal.engine;

import io.tandemsim.csp.Results;
import io.tandemsim.csp.Rounds;
import io.tandemsim.csp.Trace;
import io.tandemsim.csp.internal.stats.TimeSeries;
import io.tandemsim.csp.internal.stats.TimeWeightedStatistic;
import io.tandemsim.cspe.internal.executive.Event;
import io.tandemsim.cspe.internal.executive.EventFifo;
import io.tandemsim.cspe.internal.executive.EventQueue;
import io.tandemsim.cspe.internal.model.BlockSpec;
import io.tandemsim.cspe.internal.model.QueueOrder;
import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.Shared;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The waiting places of a station or conveyor: one queue, or for an assembly one queue for each type of part. A queue is
 * first in, first out, unless the station has an order.
 */
final class Buffer {
    private final Block block;
    private final ModelInstance model;
    private final List<EntityType> partTypes;
    private final int[] needs;
    private final boolean isAssembly;
    private final boolean bounded;
    private final EventQueue[] queues;
    private final EventQueue firstQueue;
    private final TimeWeightedStatistic length;
    private final TimeSeries lengthSeries;

    /** Items that are blocked upstream until a place is free here, oldest first. */
    private final Deque<WorkItem> refused = new ArrayDeque<>();

    private long freePlaces;

    /**
     * Makes an empty buffer. If the block's places are shared, the buffer does not count them, because every item has
     * been granted a place before it comes.
     *
     * @param parts how many parts of each type an assembly needs; empty for any other block
     */
    Buffer(Block block, BlockSpec.Queued spec, Map<EntityType, Integer> parts, Optional<QueueOrder> order) {
        this.block = block;
        this.isAssembly = !parts.isEmpty();
        this.bounded = spec.isBounded();
        this.model = block.model;
        this.partTypes = List.copyOf(parts.keySet());
        this.needs = parts.isEmpty()
                ? new int[] {1}
                : parts.values().stream().mapToInt(Integer::intValue).toArray();
        this.queues = isAssembly
                ? partTypes.stream()
                        .map(part -> queue(block, order.filter(by -> by.appliesTo(part))))
                        .toArray(EventQueue[]::new)
                : new EventQueue[] {queue(block, order)};
        this.firstQueue = queues[0];
        this.length = new TimeWeightedStatistic(model.time);
        this.lengthSeries = new TimeSeries(model.time);
        this.freePlaces = block.sharedPlaces() == null ? spec.capacity() : BlockSpec.UNLIMITED;
    }

    private static EventQueue queue(Block block, Optional<QueueOrder> order) {
        return order.isPresent() ? new OrderedQueue(block, order.get()) : new EventFifo();
    }

    boolean isBounded() {
        return bounded;
    }

    /** Queues an item if it already has a place or one is free, and returns whether the item was queued. */
    boolean admit(WorkItem item) {
        WorkItem.Sender sender = item.sender;
        if (sender != null) {
            if (freePlaces == 0) {
                sender.refused(item);
                if (sender.waits()) {
                    refused.add(item);
                }
                return false;
            }
            freePlaces--;
            item.release();
        }
        item.queuedAt = model.now();
        (isAssembly ? queues[partTypes.indexOf(item.entity.type())] : firstQueue).add(item);
        changeLength(1);
        model.trace(block, Trace.Event.QUEUE, item.entity);
        block.levelChanged();
        return true;
    }

    /** How many jobs the waiting items are enough for. */
    int jobs() {
        if (!isAssembly) {
            return firstQueue.size();
        }
        int jobs = Integer.MAX_VALUE;
        for (int queue = 0; queue < needs.length; queue++) {
            jobs = Math.min(jobs, queues[queue].size() / needs[queue]);
        }
        return jobs;
    }

    int queueCount() {
        return needs.length;
    }

    int need(int queue) {
        return needs[queue];
    }

    /** Removes the first item from one of the queues. */
    WorkItem take(int queue) {
        changeLength(-1);
        block.levelChanged();
        if (bounded) {
            freePlace();
        }
        return (WorkItem) (queue == 0 ? firstQueue : queues[queue]).remove();
    }

    /** Gives a freed place to the item that has been blocked longest. That item moves in the next round. */
    private void freePlace() {
        Shared places = block.sharedPlaces();
        if (places != null) {
            model.sharedState.add(places, 1);
        }
        WorkItem oldest = refused.poll();
        if (oldest != null) {
            model.executive.schedule(
                    new Event(model.eventCount) {
                        @Override
                        protected void fire() {
                            oldest.release();
                            model.executive.move(oldest);
                        }
                    },
                    Rounds.end(model.executive.now(), 0));
        } else if (freePlaces != BlockSpec.UNLIMITED) {
            freePlaces++;
        }
    }

    private void changeLength(int change) {
        long now = model.now();
        lengthSeries.hold(length.lastChange(), now, length.value());
        length.add(now, change);
    }

    Map<String, Results.Series> series(long until) {
        lengthSeries.hold(length.lastChange(), until, length.value());
        return Map.of(Results.Series.QUEUE, lengthSeries.series(until));
    }

    TimeWeightedStatistic length() {
        return length;
    }

    long size() {
        return length.value();
    }
}
