package io.tandemsim.ets;

import io.tandemsim.ets.internal.encoding.EtsNames;
import io.tandemsim.ets.internal.encoding.HlaDecoder;
import io.tandemsim.ets.internal.encoding.HlaEncoder;
import io.tandemsim.ets.internal.text.ErrorText;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Encodes and decodes the HLA fixed record that carries entities over one link. As the Entity Transfer Specification
 * (ETS) requires, its fields are {@code EntityName}, {@code Source} and {@code Destination}, and then the attributes.
 * A list is an {@code HLAvariableArray}, and an optional attribute is such an array of at most one element.
 */
public final class EtsRecord {
    private final EntityType type;
    private final List<String> header;
    private final byte[] headerBytes;

    public EtsRecord(EntityType type, String source, String destination) {
        this.type = type;
        this.header = Stream.of(type.name(), source, destination)
                .map(EtsNames::wireName)
                .toList();
        HlaEncoder out = new HlaEncoder();
        header.forEach(out::asciiString);
        this.headerBytes = out.toBytes();
    }

    public byte[] encode(Entity entity) {
        if (!entity.type().equals(type)) {
            throw new IllegalArgumentException(
                    "a " + entity.type().name() + " does not fit the record for " + type.name());
        }
        HlaEncoder out = new HlaEncoder(headerBytes);
        for (int i = 0; i < entity.values().size(); i++) {
            Object value = entity.values().get(i);
            EntityType.Attribute attribute = type.attributes().get(i);
            switch (attribute.cardinality()) {
                case ONE -> write(out, attribute.type(), value);
                case OPTIONAL ->
                    writeArray(
                            out,
                            attribute.type(),
                            ((Optional<?>) value).stream().toList());
                case LIST -> writeArray(out, attribute.type(), (List<?>) value);
            }
        }
        return out.toBytes();
    }

    /**
     * The attribute values in a record.
     *
     * @throws IllegalArgumentException if the bytes are not a record of this link
     */
    public List<Object> decode(byte[] bytes) {
        HlaDecoder in = new HlaDecoder(bytes);
        for (String expected : in.skip(headerBytes) ? List.<String>of() : header) {
            String found = in.asciiString();
            // Ignore case: the interaction class already gives these names, and published examples write "wheel" for
            // Wheel.
            if (!found.equalsIgnoreCase(expected)) {
                throw new IllegalArgumentException(
                        "the record names " + ErrorText.quote(found) + " where '" + expected + "' belongs");
            }
        }
        Object[] values = new Object[type.attributes().size()];
        for (int i = 0; i < values.length; i++) {
            EntityType.Attribute attribute = type.attributes().get(i);
            values[i] = switch (attribute.cardinality()) {
                case ONE -> read(in, attribute.type());
                case OPTIONAL -> readOptional(in, attribute);
                case LIST -> readArray(in, attribute.type());
            };
        }
        in.end();
        return List.of(values);
    }

    private static void write(HlaEncoder out, AttributeType type, Object value) {
        switch (type) {
            case INT -> out.int32((Integer) value);
            case LONG -> out.int64((Long) value);
            case DOUBLE -> out.float64((Double) value);
            case BOOL -> out.bool((Boolean) value);
            case STRING -> out.asciiString((String) value);
            case TEXT -> out.unicodeString((String) value);
        }
    }

    private static void writeArray(HlaEncoder out, AttributeType type, List<?> elements) {
        out.startArray(boundary(type), elements.size());
        elements.forEach(element -> write(out, type, element));
    }

    private static Object read(HlaDecoder in, AttributeType type) {
        return switch (type) {
            case INT -> in.int32();
            case LONG -> in.int64();
            case DOUBLE -> in.float64();
            case BOOL -> in.bool();
            case STRING -> in.asciiString();
            case TEXT -> in.unicodeString();
        };
    }

    private static List<Object> readArray(HlaDecoder in, AttributeType type) {
        Object[] elements = new Object[in.startArray(boundary(type))];
        Arrays.setAll(elements, i -> read(in, type));
        return List.of(elements);
    }

    private static Optional<Object> readOptional(HlaDecoder in, EntityType.Attribute attribute) {
        List<Object> elements = readArray(in, attribute.type());
        if (elements.size() > 1) {
            throw new IllegalArgumentException(
                    "the optional attribute " + attribute.name() + " has " + elements.size() + " values");
        }
        return elements.stream().findFirst();
    }

    /** The octet boundary of a value, and so of an array of such values. */
    private static int boundary(AttributeType type) {
        return type == AttributeType.LONG || type == AttributeType.DOUBLE ? Long.BYTES : Integer.BYTES;
    }
}
