package io.tandemsim.cspe.internal.executive;

import org.jspecify.annotations.Nullable;

/** A bound (B) event: something that is certain to happen at a known time. */
public abstract class Event implements Comparable<Event> {
    final EventCount count;

    long ticks;
    int step;

    /** Breaks ties between events that have the same tick and step. */
    long order;

    /** The next event in the {@link EventFifo} that holds this event. */
    @Nullable
    Event next;

    protected Event(EventCount count) {
        this.count = count;
    }

    protected abstract void fire();

    @Override
    public final int compareTo(Event other) {
        if (ticks != other.ticks) {
            return ticks < other.ticks ? -1 : 1;
        }
        return step != other.step ? step - other.step : Long.compare(order, other.order);
    }
}
