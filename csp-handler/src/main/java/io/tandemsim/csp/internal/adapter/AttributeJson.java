package io.tandemsim.csp.internal.adapter;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.databind.JsonNode;
import io.tandemsim.ets.AttributeType;
import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.EntityType.Attribute;
import io.tandemsim.ets.EntityType.Cardinality;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The value of an entity's attribute as JSON. A list is an array, and an absent value is null. */
final class AttributeJson {
    private AttributeJson() {}

    static void append(StringBuilder out, Object value) {
        if (value instanceof String text) {
            JsonValues.appendText(out, text);
        } else if (value instanceof Optional<?> optional) {
            optional.ifPresentOrElse(present -> append(out, present), () -> out.append("null"));
        } else if (value instanceof List<?> items) {
            out.append('[');
            for (int i = 0; i < items.size(); i++) {
                append(i == 0 ? out : out.append(','), items.get(i));
            }
            out.append(']');
        } else if (value instanceof Double number) {
            out.append(NumberOutput.toString(number, true));
        } else {
            out.append(value);
        }
    }

    /** Reads a value, and throws {@link IllegalArgumentException} if it does not fit the attribute. */
    static Object read(EntityType owner, Attribute attribute, JsonNode node) {
        Object value = switch (attribute.cardinality()) {
            case ONE -> single(attribute.type(), node);
            case OPTIONAL -> optional(attribute.type(), node);
            case LIST -> list(attribute.type(), node);
        };
        if (value == null) {
            throw new IllegalArgumentException(owner.name() + "." + attribute.name() + " must be of type "
                    + attribute.declaration() + ", but is " + describe(node) + advice(attribute, node));
        }
        return value;
    }

    /** Many languages have only one kind of number, so 26.0 will do for 26. */
    private static @Nullable Object single(AttributeType type, JsonNode node) {
        return switch (type) {
            case INT -> isWhole(node) && node.canConvertToInt() ? (Object) node.intValue() : null;
            case LONG -> isWhole(node) && node.canConvertToLong() ? (Object) node.longValue() : null;
            case DOUBLE -> node.isNumber() ? (Object) node.doubleValue() : null;
            case BOOL -> node.isBoolean() ? (Object) node.booleanValue() : null;
            case STRING, TEXT -> node.textValue();
        };
    }

    private static boolean isWhole(JsonNode node) {
        return node.isNumber() && Math.abs(node.doubleValue()) < 1e19 && node.canConvertToExactIntegral();
    }

    private static @Nullable Object optional(AttributeType type, JsonNode node) {
        Object value = single(type, node);
        return value != null || node.isNull() ? Optional.ofNullable(value) : null;
    }

    private static @Nullable Object list(AttributeType type, JsonNode node) {
        if (!node.isArray()) {
            return null;
        }
        List<Object> items = new ArrayList<>(node.size());
        for (JsonNode element : node) {
            Object item = single(type, element);
            if (item == null) {
                return null;
            }
            items.add(item);
        }
        return items;
    }

    private static String describe(JsonNode node) {
        return node.isNull() ? "null (None in Python)" : RecentLines.printable(node.toString());
    }

    /** What to change, if a value was absent or a list where the declaration allows neither. */
    private static String advice(Attribute attribute, JsonNode node) {
        if (attribute.cardinality() == Cardinality.LIST) {
            return node.isNull() ? ". A list cannot be absent, so send an empty one" : "";
        }
        if (!node.isNull() && !node.isArray()) {
            return "";
        }
        Attribute fitting = new Attribute(
                attribute.name(), attribute.type(), node.isNull() ? Cardinality.OPTIONAL : Cardinality.LIST);
        return ". To allow that, declare '" + fitting.name() + ": " + fitting.declaration()
                + "' under 'entities' in the scenario";
    }
}
