package io.tandemsim.ets;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A kind of entity, with its attributes in the order in which they are encoded. */
public record EntityType(String name, List<Attribute> attributes) {
    /** A named, typed value that every entity of the type carries. */
    public record Attribute(String name, AttributeType type) {}

    public EntityType {
        attributes = List.copyOf(attributes);
    }

    /** The position of an attribute, or -1 if this type has none of that name. */
    public int indexOf(String attribute) {
        for (int i = 0; i < attributes.size(); i++) {
            if (attributes.get(i).name().equals(attribute)) {
                return i;
            }
        }
        return -1;
    }

    /** The position of the attribute that a scenario file names. */
    public int indexOf(Node attribute) {
        int index = indexOf(attribute.name());
        if (index < 0) {
            throw attribute.unknown(
                    name + " attribute",
                    attributes.stream().map(Attribute::name).toList());
        }
        return index;
    }

    /** A value for every attribute: those in {@code given}, and zero, false or empty text for the rest. */
    public List<Object> values(List<Node.Entry> given) {
        Object[] values = attributes.stream().map(each -> each.type().unset()).toArray();
        for (Node.Entry entry : given) {
            int index = indexOf(entry.key());
            values[index] = attributes.get(index).type().value(entry.value());
        }
        return List.of(values);
    }

    // Types are map keys on hot paths, and within a federation the name alone tells them apart.
    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof EntityType type && name.equals(type.name) && attributes.equals(type.attributes));
    }
}
