package io.tandemsim.cspe.internal.executive;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * A first-in, first-out queue that is linked through its events, so it allocates nothing. An event can be in only one
 * such queue at a time.
 */
public final class EventFifo implements EventQueue {
    private @Nullable Event first;
    private @Nullable Event last;
    private int size;

    @Override
    public int size() {
        return size;
    }

    @Nullable
    Event first() {
        return first;
    }

    @Nullable
    Event last() {
        return last;
    }

    @Override
    public void add(Event event) {
        if (last == null) {
            first = event;
        } else {
            last.next = event;
        }
        last = event;
        size++;
    }

    @Override
    public Event remove() {
        Event event = requireNonNull(first);
        first = event.next;
        if (--size == 0) {
            last = null;
        } else {
            event.next = null;
        }
        return event;
    }
}
