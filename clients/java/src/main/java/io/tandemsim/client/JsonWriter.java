package io.tandemsim.client;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes maps, lists, strings, booleans and numbers as JSON. The text is ASCII, and is the same in every locale. */
final class JsonWriter {
    private JsonWriter() {}

    /** Makes a map of names and values, which are given in turn. */
    static Map<String, Object> fields(Object... namesAndValues) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            fields.put((String) namesAndValues[i], namesAndValues[i + 1]);
        }
        return fields;
    }

    static StringBuilder append(StringBuilder out, @Nullable Object value) {
        if (value instanceof String) {
            return appendString(out, (String) value);
        }
        String separator = "";
        if (value instanceof Map) {
            out.append('{');
            for (Map.Entry<?, ?> field : ((Map<?, ?>) value).entrySet()) {
                append(append(out.append(separator), field.getKey()).append(':'), field.getValue());
                separator = ",";
            }
            return out.append('}');
        }
        if (value instanceof List) {
            out.append('[');
            for (Object item : (List<?>) value) {
                append(out.append(separator), item);
                separator = ",";
            }
            return out.append(']');
        }
        return out.append(value);
    }

    private static StringBuilder appendString(StringBuilder out, String text) {
        out.append('"');
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (next < ' ' || next > '~' || next == '"' || next == '\\') {
                out.append("\\u").append(Integer.toHexString(0x10000 + next), 1, 5);
            } else {
                out.append(next);
            }
        }
        return out.append('"');
    }
}
