package io.tandemsim.cspe;

import io.tandemsim.rti.LogicalTime;

/** A bound (B) event: something that is certain to happen at a known time. */
abstract class Event implements Comparable<Event> {
    final Site site;
    LogicalTime time = LogicalTime.ZERO;

    /** Orders events of one time. */
    long order;

    Event(Site site) {
        this.site = site;
    }

    abstract void fire();

    @Override
    public final int compareTo(Event other) {
        int byTime = time.compareTo(other.time);
        return byTime != 0 ? byTime : Long.compare(order, other.order);
    }
}
