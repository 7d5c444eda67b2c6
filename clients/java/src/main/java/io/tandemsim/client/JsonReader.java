package io.tandemsim.client;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the JSON that Tandem writes, as maps, lists, strings, booleans, longs and doubles. */
final class JsonReader {
    private final String text;
    private int at;

    private JsonReader(String text) {
        this.text = text;
    }

    /** Throws {@link IllegalArgumentException} if the text does not start with a whole object. */
    static Map<String, Object> read(String text) {
        try {
            return new JsonReader(text).object();
        } catch (IndexOutOfBoundsException e) {
            throw new IllegalArgumentException("the JSON is cut short", e);
        }
    }

    private @Nullable Object value() {
        switch (peek()) {
            case '{':
                return object();
            case '[':
                return array();
            case '"':
                return string();
            default:
                return word();
        }
    }

    private Map<String, Object> object() {
        Map<String, Object> fields = new LinkedHashMap<>();
        expect('{');
        if (!skip('}')) {
            do {
                String name = string();
                expect(':');
                fields.put(name, value());
            } while (skip(','));
            expect('}');
        }
        return fields;
    }

    private List<Object> array() {
        List<Object> items = new ArrayList<>();
        expect('[');
        if (!skip(']')) {
            do {
                items.add(value());
            } while (skip(','));
            expect(']');
        }
        return items;
    }

    private String string() {
        expect('"');
        StringBuilder string = new StringBuilder();
        for (char next = text.charAt(at++); next != '"'; next = text.charAt(at++)) {
            string.append(next == '\\' ? escaped() : next);
        }
        return string.toString();
    }

    private char escaped() {
        char letter = text.charAt(at++);
        if (letter == 'u') {
            at += 4;
            return (char) Integer.parseInt(text.substring(at - 4, at), 16);
        }
        int control = "bfnrt".indexOf(letter);
        return control < 0 ? letter : "\b\f\n\r\t".charAt(control);
    }

    /** Tandem also writes the numbers NaN, Infinity and -Infinity. */
    private @Nullable Object word() {
        int start = at;
        boolean whole = true;
        for (char next = text.charAt(at); next > ' ' && ",]}".indexOf(next) < 0; next = text.charAt(++at)) {
            whole &= next == '-' || (next >= '0' && next <= '9');
        }
        String word = text.substring(start, at);
        if (word.equals("null")) {
            return null;
        }
        if (word.equals("true") || word.equals("false")) {
            return Boolean.valueOf(word);
        }
        try {
            return whole ? (Object) Long.valueOf(word) : (Object) Double.valueOf(word);
        } catch (NumberFormatException tooLong) {
            return Double.valueOf(word);
        }
    }

    private void expect(char mark) {
        if (!skip(mark)) {
            throw new IllegalArgumentException("the JSON lacks a " + mark + " at character " + (at + 1));
        }
    }

    private boolean skip(char mark) {
        boolean found = peek() == mark;
        at += found ? 1 : 0;
        return found;
    }

    private char peek() {
        while (text.charAt(at) <= ' ') {
            at++;
        }
        return text.charAt(at);
    }
}
