package io.tandemsim.cspe;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.Rounds;
import io.tandemsim.ets.EntityType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A station's waiting places: one first-in, first-out line, or for an assembly one line for each type of part. */
final class Buffer {
    private final Site site;
    private final List<EntityType> partTypes;
    private final int[] needs;
    private final List<Deque<Item>> lines = new ArrayList<>();
    private final Level length;

    /** Items that other blocks are holding for want of a place here, longest first. */
    private final Deque<Item> refused = new ArrayDeque<>();

    private long freePlaces;

    Buffer(Site site, BlockSpec.Station spec) {
        this.site = site;
        Map<EntityType, Integer> parts =
                spec.recipe().map(BlockSpec.Recipe::needs).orElse(Map.of());
        this.partTypes = List.copyOf(parts.keySet());
        this.needs = parts.isEmpty()
                ? new int[] {1}
                : parts.values().stream().mapToInt(Integer::intValue).toArray();
        IntStream.range(0, needs.length).forEach(line -> lines.add(new ArrayDeque<>()));
        this.length = new Level(site.time);
        this.freePlaces = spec.capacity();
    }

    /** Queues an item if it has a place or can take one, and says whether it did. */
    boolean admit(Item item) {
        Item.Holder holder = item.holder;
        if (holder != null) {
            if (freePlaces == 0) {
                if (holder.refused(item)) {
                    refused.add(item);
                }
                return false;
            }
            freePlaces--;
            release(item);
        }
        item.queuedAt = site.now();
        lines.get(needs.length == 1 ? 0 : partTypes.indexOf(item.entity.type())).add(item);
        length.add(site.now(), 1);
        return true;
    }

    /** How many jobs could start on what is waiting. */
    int jobs() {
        int jobs = Integer.MAX_VALUE;
        for (int line = 0; line < needs.length; line++) {
            jobs = Math.min(jobs, lines.get(line).size() / needs[line]);
        }
        return jobs;
    }

    int lines() {
        return needs.length;
    }

    int need(int line) {
        return needs[line];
    }

    /** Takes the oldest item of a line. Its place goes to the item refused longest ago, which moves next round. */
    Item take(int line) {
        length.add(site.now(), -1);
        Item next = refused.poll();
        if (next != null) {
            site.executive.schedule(
                    new Event(site) {
                        @Override
                        void fire() {
                            release(next);
                            site.executive.move(next);
                        }
                    },
                    Rounds.end(site.executive.now(), 0));
        } else if (freePlaces != BlockSpec.UNLIMITED) {
            freePlaces++;
        }
        return lines.get(line).remove();
    }

    Level length() {
        return length;
    }

    private static void release(Item item) {
        Item.Holder holder = requireNonNull(item.holder);
        item.holder = null;
        holder.left();
    }
}
