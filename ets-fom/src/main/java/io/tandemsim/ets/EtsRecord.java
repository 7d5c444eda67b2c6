package io.tandemsim.ets;

import io.tandemsim.ets.internal.encoding.EtsNames;
import io.tandemsim.ets.internal.encoding.HlaDecoder;
import io.tandemsim.ets.internal.encoding.HlaEncoder;
import io.tandemsim.ets.internal.text.ErrorText;
import java.util.List;
import java.util.stream.Stream;

/**
 * Encodes and decodes the HLA fixed record that carries entities over one link. As the Entity Transfer Specification
 * (ETS) requires, its fields are {@code EntityName}, {@code Source} and {@code Destination}, and then the attributes.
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
            switch (type.attributes().get(i).type()) {
                case INT -> out.int32((Integer) value);
                case LONG -> out.int64((Long) value);
                case DOUBLE -> out.float64((Double) value);
                case BOOL -> out.bool((Boolean) value);
                case STRING -> out.asciiString((String) value);
                case TEXT -> out.unicodeString((String) value);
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
            values[i] = switch (type.attributes().get(i).type()) {
                case INT -> in.int32();
                case LONG -> in.int64();
                case DOUBLE -> in.float64();
                case BOOL -> in.bool();
                case STRING -> in.asciiString();
                case TEXT -> in.unicodeString();
            };
        }
        in.end();
        return List.of(values);
    }
}
