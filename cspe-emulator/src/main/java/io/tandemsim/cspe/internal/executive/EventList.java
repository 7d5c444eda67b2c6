package io.tandemsim.cspe.internal.executive;

import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Future events, earliest first. Work of equal lengths ends in the order in which it began, so many events come already in
 * order. Those go in a chain at no cost, and only the rest in a heap.
 */
final class EventList {
    /** Arrivals are in a later step than work that ends with them, so the two would break each other's order. */
    private final EventFifo firstSteps = new EventFifo();

    private final EventFifo laterSteps = new EventFifo();
    private final PriorityQueue<Event> heap = new PriorityQueue<>();

    void add(Event event) {
        EventFifo chain = chain(event.step);
        Event last = chain.last();
        if (last == null || last.compareTo(event) < 0) {
            chain.add(event);
        } else {
            heap.add(event);
        }
    }

    @Nullable
    Event first() {
        return earlier(earlier(firstSteps.first(), laterSteps.first()), heap.peek());
    }

    /** Takes the next event if it is due at this time, before which there are none. */
    @Nullable
    Event takeDue(long ticks, int step) {
        EventFifo chain = chain(step);
        Event chained = chain.first();
        Event next = heap.isEmpty() ? chained : earlier(chained, heap.peek());
        if (next == null || next.ticks != ticks || next.step != step) {
            return null;
        }
        return next.equals(chained) ? chain.remove() : heap.remove();
    }

    private EventFifo chain(int step) {
        return step == 0 ? firstSteps : laterSteps;
    }

    private static @Nullable Event earlier(@Nullable Event a, @Nullable Event b) {
        return a == null || (b != null && b.compareTo(a) < 0) ? b : a;
    }
}
