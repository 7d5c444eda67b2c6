package io.tandemsim.ets;

/**
 * An entity's identity. Each federate numbers the entities that it makes, so no coordination is needed.
 *
 * @param origin the {@link Federate#index} of the federate that created the entity
 * @param serial the entity's number among those that the federate created, from 1
 */
public record EntityId(int origin, long serial) {}
