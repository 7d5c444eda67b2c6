package io.tandemsim.client;

import java.lang.reflect.Array;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A thing that passes between models, with its attributes. An entity that has arrived keeps its identity when it is sent on. */
public final class Entity extends Values {
    private final String type;
    private final double created;
    private final @Nullable String id;

    /** Makes an entity that counts as created when it is sent. An attribute that is not set is zero, false, empty or absent. */
    public Entity(String type) {
        this(type, Double.NaN);
    }

    /** Makes an entity whose time in the system counts from {@code created}, on the model's clock. */
    public Entity(String type, double created) {
        this(normal(type), new LinkedHashMap<>(), created, null);
    }

    Entity(String type, Map<String, Object> attributes, double created, @Nullable String id) {
        super(type, attributes);
        this.type = type;
        this.created = created;
        this.id = id;
    }

    /** Returns the name of its type in the scenario. */
    public String type() {
        return type;
    }

    /** Returns when it was created, on the model's clock, or NaN for a new entity that was given no such time. */
    public double created() {
        return created;
    }

    /** Returns the identity that it arrived with, such as {@code Shop#7}, or null for a new entity. */
    public @Nullable String id() {
        return id;
    }

    /**
     * Sets an attribute, and returns this entity.
     *
     * @param value a number, a boolean, text or an enum constant; a collection or array of these for a list, which is copied; or null or an
     *     empty {@link Optional} for an absent value
     */
    public Entity set(String name, @Nullable Object value) {
        Object given = value instanceof Optional ? ((Optional<?>) value).orElse(null) : value;
        if (given instanceof Collection) {
            given = ((Collection<?>) given).toArray();
        }
        if (given != null && given.getClass().isArray()) {
            List<Object> items = new ArrayList<>();
            for (int i = 0; i < Array.getLength(given); i++) {
                items.add(single(name, Array.get(given, i)));
            }
            values.put(normal(name), items);
        } else {
            values.put(normal(name), given == null ? null : single(name, given));
        }
        return this;
    }

    @Override
    public String toString() {
        return type + (id == null ? " " : " " + id + " ") + super.toString();
    }

    private Object single(String name, @Nullable Object value) {
        if (value instanceof Boolean) {
            return value;
        }
        if (value instanceof Number) {
            return number((Number) value);
        }
        if (value instanceof CharSequence || value instanceof Character) {
            return value.toString();
        }
        if (value instanceof Enum) {
            return ((Enum<?>) value).name();
        }
        throw new ModelException(type + "." + name + " cannot hold "
                + (value == null
                        ? "a list with a null"
                        : "a " + value.getClass().getSimpleName())
                + ". Give a number, a boolean, text, or a list of these");
    }

    private static Object number(Number number) {
        if (number instanceof Float) {
            // Widened, 0.1f would become 0.10000000149.
            return Double.valueOf(number.toString());
        }
        boolean whole = number instanceof Long
                || number instanceof Integer
                || (number instanceof BigInteger && ((BigInteger) number).bitLength() < Long.SIZE);
        return whole ? (Object) number.longValue() : (Object) number.doubleValue();
    }
}
