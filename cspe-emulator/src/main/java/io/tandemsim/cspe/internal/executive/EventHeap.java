package io.tandemsim.cspe.internal.executive;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A binary heap of events, earliest first. It keeps their ticks in an array of its own, so that most comparisons touch no event.
 */
final class EventHeap {
    private @Nullable Event[] events = new Event[16];
    private long[] ticks = new long[16];
    private int size;

    @Nullable
    Event first() {
        return events[0];
    }

    void add(Event event) {
        if (size == events.length) {
            events = Arrays.copyOf(events, 2 * size);
            ticks = Arrays.copyOf(ticks, 2 * size);
        }
        raise(event, size++);
    }

    /** The gap at the top is first moved all the way down, which takes one comparison a level. The last event seldom belongs much higher. */
    Event remove() {
        Event first = requireNonNull(events[0]);
        Event last = requireNonNull(events[--size]);
        int gap = 0;
        for (int child = 1; child < size; child = 2 * gap + 1) {
            // The sign picks the earlier child with no branch to mispredict. The right child may be the last event
            // itself, which then fills the gap.
            long difference = ticks[child + 1] - ticks[child];
            child += difference != 0 ? (int) (difference >>> 63) : isBefore(events[child + 1], events[child]) ? 1 : 0;
            if (child == size) {
                break;
            }
            move(child, gap);
            gap = child;
        }
        raise(last, gap);
        events[size] = null;
        return first;
    }

    private void raise(Event event, int from) {
        int gap = from;
        while (gap > 0) {
            int parent = (gap - 1) >>> 1;
            if (ticks[parent] < event.ticks || (ticks[parent] == event.ticks && isBefore(events[parent], event))) {
                break;
            }
            move(parent, gap);
            gap = parent;
        }
        events[gap] = event;
        ticks[gap] = event.ticks;
    }

    private void move(int from, int to) {
        events[to] = events[from];
        ticks[to] = ticks[from];
    }

    private static boolean isBefore(@Nullable Event one, @Nullable Event other) {
        return requireNonNull(one).compareTo(requireNonNull(other)) < 0;
    }
}
