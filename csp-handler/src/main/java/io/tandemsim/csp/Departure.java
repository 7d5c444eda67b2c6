package io.tandemsim.csp;

import io.tandemsim.ets.Entity;
import io.tandemsim.ets.Link;
import io.tandemsim.rti.LogicalTime;

/**
 * An entity leaving a model.
 *
 * @param announced the package's time when it made the departure known
 * @param time when the entity leaves; the link's travel comes on top
 */
public record Departure(Link link, Entity entity, LogicalTime announced, LogicalTime time) {}
