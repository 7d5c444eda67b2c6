package io.tandemsim.cspe.internal.engine;

import io.tandemsim.csp.Results;
import io.tandemsim.csp.Rounds;
import io.tandemsim.csp.Trace;
import io.tandemsim.csp.internal.stats.TimeSeries;
import io.tandemsim.cspe.internal.executive.Event;
import io.tandemsim.cspe.internal.executive.EventFifo;
import io.tandemsim.cspe.internal.model.BlockSpec;
import io.tandemsim.cspe.internal.stats.TimeWeightedStatistic;
import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.Shared;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A station's waiting places: one first-in, first-out line, or for an assembly one line for each type of part. */
final class Buffer {
    private final Block block;
    private final ModelInstance site;
    private final List<EntityType> partTypes;
    private final int[] needs;
    private final boolean isAssembly;
    private final boolean bounded;
    private final EventFifo[] lines;
    private final EventFifo firstLine;
    private final TimeWeightedStatistic length;
    private final TimeSeries curve;

    /** Items that other blocks are holding for want of a place here, longest first. */
    private final Deque<WorkItem> refused = new ArrayDeque<>();

    private long freePlaces;

    /** {@code parts} are an assembly's needs. A block whose places are shared gets only items that already have one. */
    Buffer(Block block, BlockSpec.Queued spec, Map<EntityType, Integer> parts) {
        this.block = block;
        this.isAssembly = !parts.isEmpty();
        this.bounded = spec.isBounded();
        this.site = block.site;
        this.partTypes = List.copyOf(parts.keySet());
        this.needs = parts.isEmpty()
                ? new int[] {1}
                : parts.values().stream().mapToInt(Integer::intValue).toArray();
        this.lines = Stream.generate(EventFifo::new).limit(needs.length).toArray(EventFifo[]::new);
        this.firstLine = lines[0];
        this.length = new TimeWeightedStatistic(site.time);
        this.curve = new TimeSeries(site.time);
        this.freePlaces = block.sharedPlaces() == null ? spec.capacity() : BlockSpec.UNLIMITED;
    }

    boolean isBounded() {
        return bounded;
    }

    /** Queues an item if it has a place or can take one, and says whether it did. */
    boolean admit(WorkItem item) {
        WorkItem.Holder holder = item.holder;
        if (holder != null) {
            if (freePlaces == 0) {
                holder.refused(item);
                if (holder.waits()) {
                    refused.add(item);
                }
                return false;
            }
            freePlaces--;
            item.release();
        }
        item.queuedAt = site.now();
        (isAssembly ? lines[partTypes.indexOf(item.entity.type())] : firstLine).add(item);
        grow(1);
        site.trace(block, Trace.Event.QUEUE, item.entity);
        block.changed();
        return true;
    }

    /** How many jobs could start on what is waiting. */
    int jobs() {
        if (!isAssembly) {
            return firstLine.size();
        }
        int jobs = Integer.MAX_VALUE;
        for (int line = 0; line < needs.length; line++) {
            jobs = Math.min(jobs, lines[line].size() / needs[line]);
        }
        return jobs;
    }

    int lines() {
        return needs.length;
    }

    int need(int line) {
        return needs[line];
    }

    /** Takes the oldest item of a line. */
    WorkItem take(int line) {
        grow(-1);
        block.changed();
        if (bounded) {
            freePlace();
        }
        return (WorkItem) (line == 0 ? firstLine : lines[line]).remove();
    }

    /** It goes to the item refused longest ago, which moves next round. */
    private void freePlace() {
        Shared places = block.sharedPlaces();
        if (places != null) {
            site.desk.add(places, 1);
        }
        WorkItem longest = refused.poll();
        if (longest != null) {
            site.executive.schedule(
                    new Event(site.eventCount) {
                        @Override
                        protected void fire() {
                            longest.release();
                            site.executive.move(longest);
                        }
                    },
                    Rounds.end(site.executive.now(), 0));
        } else if (freePlaces != BlockSpec.UNLIMITED) {
            freePlaces++;
        }
    }

    private void grow(int change) {
        long now = site.now();
        curve.hold(length.changed(), now, length.now());
        length.add(now, change);
    }

    Map<String, Results.Series> series(long until) {
        curve.hold(length.changed(), until, length.now());
        return Map.of(Results.Series.QUEUE, curve.series(until));
    }

    TimeWeightedStatistic length() {
        return length;
    }

    long size() {
        return length.now();
    }
}
