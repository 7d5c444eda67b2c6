package io.tandemsim.cspe.internal.executive;

import org.jspecify.annotations.Nullable;

/**
 * The future event list, earliest first. Jobs of equal length end in the order in which they began, so many events are
 * scheduled already in order. Those go in a FIFO queue in constant time, and only the rest go in a heap.
 */
final class EventList {
    /**
     * Events in step 0 have their own queue. An arrival has a later step than work that ends in the same tick, so in a
     * single queue the two kinds would often be out of order.
     */
    private final EventFifo firstSteps = new EventFifo();

    private final EventFifo laterSteps = new EventFifo();
    private final EventHeap heap = new EventHeap();

    void add(Event event) {
        EventFifo fifo = fifoFor(event.step);
        Event last = fifo.last();
        if (last == null || last.compareTo(event) < 0) {
            fifo.add(event);
        } else {
            heap.add(event);
        }
    }

    @Nullable
    Event first() {
        return earlier(earlier(firstSteps.first(), laterSteps.first()), heap.first());
    }

    /** Removes and returns the next event if it is due at this time. The list must hold no earlier event. */
    @Nullable
    Event takeDue(long ticks, int step) {
        EventFifo fifo = fifoFor(step);
        Event queued = fifo.first();
        Event next = earlier(queued, heap.first());
        if (next == null || next.ticks != ticks || next.step != step) {
            return null;
        }
        return next.equals(queued) ? fifo.remove() : heap.remove();
    }

    private EventFifo fifoFor(int step) {
        return step == 0 ? firstSteps : laterSteps;
    }

    private static @Nullable Event earlier(@Nullable Event a, @Nullable Event b) {
        return a == null || (b != null && b.compareTo(a) < 0) ? b : a;
    }
}
