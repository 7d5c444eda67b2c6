package io.tandemsim.csp;

import io.tandemsim.ets.Entity;
import io.tandemsim.ets.Link;
import io.tandemsim.rti.LogicalTime;

/**
 * An entity reaching a model. The natural order is the order in which arrivals join queues: by time, then by the link's
 * rank, then in the order sent.
 *
 * @param sequence the arrival's number on its link
 * @param history the {@link Departure#history}; empty for most links
 */
public record Arrival(Link link, Entity entity, LogicalTime time, long sequence, String history)
        implements Comparable<Arrival> {
    public Arrival(Link link, Entity entity, LogicalTime time, long sequence) {
        this(link, entity, time, sequence, "");
    }

    /** The same arrival at another time. */
    public Arrival at(LogicalTime other) {
        return new Arrival(link, entity, other, sequence, history);
    }

    @Override
    public int compareTo(Arrival other) {
        int order = time.compareTo(other.time);
        if (order == 0) {
            order = Integer.compare(link.rank(), other.link.rank());
        }
        return order != 0 ? order : Long.compare(sequence, other.sequence);
    }
}
