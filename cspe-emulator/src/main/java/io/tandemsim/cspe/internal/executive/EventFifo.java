package io.tandemsim.cspe.internal.executive;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** A first-in, first-out line that is linked through its members, each of which is in one chain at most. */
public final class EventFifo {
    private @Nullable Event first;
    private @Nullable Event last;
    private int size;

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

    public void add(Event member) {
        if (last == null) {
            first = member;
        } else {
            last.next = member;
        }
        last = member;
        size++;
    }

    public Event remove() {
        Event member = requireNonNull(first);
        first = member.next;
        if (--size == 0) {
            last = null;
        } else {
            member.next = null;
        }
        return member;
    }
}
