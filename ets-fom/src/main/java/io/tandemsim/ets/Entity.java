package io.tandemsim.ets;

import java.util.ArrayList;
import java.util.List;

/**
 * An entity: an item that moves through the models, such as a part, an order or a patient.
 *
 * @param created the tick at which it entered the system
 * @param values one value for each attribute of its type, in order. {@link EntityType.Cardinality} gives the form of
 *     a list, and of a value that may be absent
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
            if (!attribute.admits(values.get(i))) {
                throw new IllegalArgumentException(type.name() + "." + attribute.name() + " is of type "
                        + attribute.declaration() + ", but was given '" + values.get(i) + "'");
            }
            if (attribute.cardinality() == EntityType.Cardinality.LIST) {
                values = withListCopied(values, i);
            }
        }
    }

    /** An entity never changes, even if the caller later changes a list that it was made from. */
    private static List<Object> withListCopied(List<Object> values, int index) {
        List<Object> copy = new ArrayList<>(values);
        copy.set(index, List.copyOf((List<?>) values.get(index)));
        return List.copyOf(copy);
    }
}
