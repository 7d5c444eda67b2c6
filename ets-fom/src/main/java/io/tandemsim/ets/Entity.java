package io.tandemsim.ets;

import java.util.List;

/**
 * An entity: an item that moves through the models, such as a part, an order or a patient.
 *
 * @param created the tick at which it entered the system
 * @param values one value for each attribute of its type, in order
 */
public record Entity(EntityType type, EntityId id, long created, List<Object> values) {
    /** Checks the values, and throws {@link IllegalArgumentException} unless they fit the type's attributes. */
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
