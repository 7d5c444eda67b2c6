package io.tandemsim.ets;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A kind of entity, with its attributes in the order in which they are encoded. */
public record EntityType(String name, List<Attribute> attributes) {
    /** How many values an attribute holds. */
    public enum Cardinality {
        /** Exactly one, which an {@link Entity} holds as it is. */
        ONE(""),
        /** One or none, which an {@link Entity} holds as an {@link Optional}. */
        OPTIONAL("optional "),
        /** Any number, which an {@link Entity} holds as a {@link List}. */
        LIST("list of ");

        private final String prefix;

        Cardinality(String prefix) {
            this.prefix = prefix;
        }
    }

    /**
     * A named, typed value that every entity of the type carries.
     *
     * @param type the type of the value, or of each value in a list
     */
    public record Attribute(String name, AttributeType type, Cardinality cardinality) {
        /** An attribute that always holds one value. */
        public Attribute(String name, AttributeType type) {
            this(name, type, Cardinality.ONE);
        }

        /** The attribute's type as a scenario declares it, such as {@code int} or {@code list of string}. */
        public String declaration() {
            return cardinality.prefix + type.keyword();
        }

        /** The attribute's value when nothing has set it. */
        public Object unset() {
            return switch (cardinality) {
                case ONE -> type.unset();
                case OPTIONAL -> Optional.empty();
                case LIST -> List.of();
            };
        }

        /** Reads a value of this attribute from a scenario file. */
        public Object value(Node node) {
            return AttributeReader.value(this, node);
        }

        boolean admits(Object value) {
            return switch (cardinality) {
                case ONE -> type.admits(value);
                case OPTIONAL -> value instanceof Optional<?> held && (held.isEmpty() || type.admits(held.get()));
                case LIST -> value instanceof List<?> items && items.stream().allMatch(type::admits);
            };
        }
    }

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

    /** A value for every attribute: those in {@code given}, and {@link Attribute#unset} for the rest. */
    public List<Object> values(List<Node.Entry> given) {
        Object[] values = attributes.stream().map(Attribute::unset).toArray();
        for (Node.Entry entry : given) {
            int index = indexOf(entry.key());
            values[index] = attributes.get(index).value(entry.value());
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
