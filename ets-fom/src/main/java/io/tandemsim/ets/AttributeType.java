package io.tandemsim.ets;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The types that an entity's attribute can have. */
public enum AttributeType {
    /** An {@link Integer}; {@code HLAinteger32BE} on the wire. */
    INT(0),
    /** A {@link Long}; {@code HLAinteger64BE} on the wire. */
    LONG(0L),
    /** A {@link Double}; {@code HLAfloat64BE} on the wire. */
    DOUBLE(0.0),
    /** A {@link Boolean}; {@code HLAboolean} on the wire. */
    BOOL(false),
    /** A {@link String} of ASCII characters; {@code HLAASCIIstring} on the wire. */
    STRING(""),
    /** Any {@link String}; {@code HLAunicodeString} on the wire. */
    TEXT("");

    @SuppressWarnings("ImmutableEnumChecker") // Only boxed values and strings.
    private final Object unset;

    AttributeType(Object unset) {
        this.unset = unset;
    }

    static AttributeType read(Node node) {
        List<String> keywords = Stream.of(values()).map(AttributeType::keyword).toList();
        return valueOf(node.keyword("attribute type", keywords).toUpperCase(Locale.ROOT));
    }

    /** The type's name in a scenario file. */
    public String keyword() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The value of an attribute that nothing has set. */
    public Object unset() {
        return unset;
    }

    /** Reads a value of this type from a scenario file. */
    public Object value(Node node) {
        try {
            return parse(node);
        } catch (ScenarioException e) {
            throw node.expected("of type " + keyword() + " (" + meaning() + ")");
        }
    }

    boolean admits(Object value) {
        return unset.getClass().isInstance(value) && (this != STRING || isAscii((String) value));
    }

    private Object parse(Node node) {
        Object value = switch (this) {
            case INT -> (int) node.integer(Integer.MIN_VALUE, Integer.MAX_VALUE);
            case LONG -> node.integer(Long.MIN_VALUE, Long.MAX_VALUE);
            case DOUBLE -> node.number().doubleValue();
            case BOOL -> node.keyword("value", List.of("true", "false")).equals("true");
            case STRING, TEXT -> Normalizer.normalize(node.text(), Normalizer.Form.NFC);
        };
        if (!admits(value) || (value instanceof Double number && number.isInfinite())) {
            throw node.expected(meaning());
        }
        return value;
    }

    private String meaning() {
        return switch (this) {
            case INT -> "a whole number of 32 bits";
            case LONG -> "a whole number of 64 bits";
            case DOUBLE -> "a number";
            case BOOL -> "true or false";
            case STRING -> "ASCII characters only; for other characters, declare the attribute as text";
            case TEXT -> "a single value";
        };
    }

    private static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 0x7f) {
                return false;
            }
        }
        return true;
    }
}
