package io.tandemsim.csp;

import io.tandemsim.ets.Entity;
import io.tandemsim.ets.Link;
import io.tandemsim.rti.LogicalTime;

/**
 * An entity leaving a model.
 *
 * @param announced the package's time when it made the departure known
 * @param time when the entity leaves; the link's travel comes on top
 * @param history what the receiver needs to order the arrival among its own simultaneous events, as docs/socket.md describes. Only the
 *     adapter for {@code process} federates gives one; otherwise it is empty
 */
public record Departure(Link link, Entity entity, LogicalTime announced, LogicalTime time, String history) {
    public Departure(Link link, Entity entity, LogicalTime announced, LogicalTime time) {
        this(link, entity, announced, time, "");
    }
}
