package io.tandemsim.client;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Values by name: a federate's settings, or an entity's attributes. A getter throws {@link IllegalArgumentException} if the name is unknown,
 * the value is absent, or the value is of another type. The message says which.
 */
public class Values {
    final Map<String, Object> values;
    private final String owner;

    /** {@code owner} names these values in an error, as in "Part has no 'size'". */
    Values(String owner, Map<String, Object> values) {
        this.owner = owner;
        this.values = values;
    }

    /** Returns the names, those of absent values too. */
    public final Set<String> names() {
        return Collections.unmodifiableSet(values.keySet());
    }

    /** Says whether there is a value. An {@code optional} attribute that is absent has none. */
    public final boolean has(String name) {
        return values.get(normal(name)) != null;
    }

    /** Returns a whole number of 32 bits. */
    public final int getInt(String name) {
        return get(name, Integer.class);
    }

    /** Returns a whole number of 64 bits. */
    public final long getLong(String name) {
        return get(name, Long.class);
    }

    /** Returns any number. */
    public final double getDouble(String name) {
        return get(name, Double.class);
    }

    /** Returns true or false. */
    public final boolean getBoolean(String name) {
        return get(name, Boolean.class);
    }

    /** Returns text. A setting that looks like a number, true or false can be read as text too. */
    public final String getString(String name) {
        return get(name, String.class);
    }

    /** Returns a map within the settings. */
    public final Values getValues(String name) {
        return get(name, Values.class);
    }

    /**
     * Returns a copy of a list.
     *
     * @param type that of the items: Integer, Long, Double, Boolean, String, Values, or List for the rows of a table in the settings
     */
    public final <T> List<T> getList(String name, Class<T> type) {
        List<T> items = new ArrayList<>();
        for (Object item : get(name, List.class)) {
            items.add(convert(name, item, type, "an item of "));
        }
        return items;
    }

    @Override
    public String toString() {
        return values.toString();
    }

    /** Tandem compares names in their composed form, in which an accented letter is one character. */
    static String normal(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) > '~') {
                return Normalizer.normalize(name, Normalizer.Form.NFC);
            }
        }
        return name;
    }

    private <T> T get(String name, Class<T> type) {
        Object value = values.get(normal(name));
        if (value == null && !values.containsKey(normal(name))) {
            throw new ModelException(owner + " has no '" + name + "'. It has: " + ModelException.listed(names()));
        }
        return convert(name, value, type, "");
    }

    private <T> T convert(String name, @Nullable Object value, Class<T> type, String part) {
        Object converted = value == null ? null : closest(name, value, type);
        if (converted == null || !type.isInstance(converted)) {
            throw new ModelException(part + "'" + name + "' of " + owner + " cannot be read as " + type.getSimpleName()
                    + ", since it is "
                    + (value == null ? "absent. Ask has() first" : JsonWriter.append(new StringBuilder(), value)));
        }
        return type.cast(converted);
    }

    /** Returns a value as the type if nothing is lost by that, and otherwise as it is. */
    @SuppressWarnings("unchecked") // Every map here was read from JSON.
    private Object closest(String name, Object value, Class<?> type) {
        if (value instanceof Map) {
            return new Values("'" + name + "' of " + owner, (Map<String, Object>) value);
        }
        if (type == String.class && !(value instanceof List)) {
            return value.toString();
        }
        return value instanceof Number ? closest((Number) value, type) : value;
    }

    private static Object closest(Number number, Class<?> type) {
        double real = number.doubleValue();
        if (type == Double.class) {
            return real;
        }
        if (type == Integer.class && real == (int) real) {
            return (int) real;
        }
        boolean whole = real == Math.rint(real) && Math.abs(real) < 0x1p63;
        return type == Long.class && whole ? (Object) number.longValue() : number;
    }
}
