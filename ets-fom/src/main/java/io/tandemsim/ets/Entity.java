package io.tandemsim.ets;

import java.util.List;

/**
 * A thing that moves through models.
 *
 * @param created the tick at which it entered the system
 * @param values one value for each attribute of its type, in order
 */
public record Entity(EntityType type, EntityId id, long created, List<Object> values) {
    /** Throws {@link IllegalArgumentException} unless the values fit the type. */
    public Entity {
        values = List.copyOf(values);
        List<EntityType.Attribute> attributes = type.attributes();
        if (values.size() != attributes.size()) {
            throw new IllegalArgumentException(
                    type.name() + " has " + attributes.size() + " attributes, but was given " + values.size());
        }
        for (int i = 0; i < values.size(); i++) {
            EntityType.Attribute attribute = attributes.get(i);
            if (!attribute.type().admits(values.get(i))) {
                throw new IllegalArgumentException(type.name() + "." + attribute.name() + " is of type "
                        + attribute.type().keyword() + ", but was given '" + values.get(i) + "'");
            }
        }
    }
}
