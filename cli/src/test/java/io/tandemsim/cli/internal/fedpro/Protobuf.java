package io.tandemsim.cli.internal.fedpro;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.UnknownFieldSet;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Writes protobuf by hand, and reads it with Google's schemaless parser. So the tests share no codec with the server.
 *
 * <p>A message's fields are given in order from field 1, and null skips one. An Integer is a handle, a Long a number, a
 * Set a set of handles, a Map values by handle, and a List a repeated field.
 */
final class Protobuf {
    /** An encoded message. */
    @SuppressWarnings("ArrayRecordComponent")
    record Encoded(byte[] bytes) {}

    private Protobuf() {}

    static Encoded message(Object... fields) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (int i = 0; i < fields.length; i++) {
            write(out, i + 1, fields[i]);
        }
        return new Encoded(out.toByteArray());
    }

    static Encoded field(int number, Object value) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        write(out, number, value);
        return new Encoded(out.toByteArray());
    }

    /** A time or an interval of HLAfloat64Time if it is a Double, or else of HLAinteger64Time. */
    static Encoded time(Number value) {
        ByteBuffer bytes = ByteBuffer.allocate(8);
        return message((Object)
                (value instanceof Double real ? bytes.putDouble(real) : bytes.putLong(value.longValue())).array());
    }

    static UnknownFieldSet parse(byte[] bytes) {
        try {
            return UnknownFieldSet.parseFrom(bytes);
        } catch (InvalidProtocolBufferException e) {
            throw new AssertionError("the server sent bytes that are not protobuf", e);
        }
    }

    static List<byte[]> all(UnknownFieldSet message, int number) {
        return message.getField(number).getLengthDelimitedList().stream()
                .map(ByteString::toByteArray)
                .toList();
    }

    static byte[] bytes(UnknownFieldSet message, int number) {
        return all(message, number).stream().findFirst().orElse(new byte[0]);
    }

    static UnknownFieldSet inner(UnknownFieldSet message, int number) {
        return parse(bytes(message, number));
    }

    static String text(UnknownFieldSet message, int number) {
        return new String(bytes(message, number), UTF_8);
    }

    static long number(UnknownFieldSet message, int number) {
        return message.getField(number).getVarintList().stream().findFirst().orElse(0L);
    }

    static int handle(UnknownFieldSet message, int number) {
        return ByteBuffer.wrap(bytes(inner(message, number), 1)).getInt();
    }

    static long eightBytes(UnknownFieldSet message, int number) {
        return ByteBuffer.wrap(bytes(inner(message, number), 1)).getLong();
    }

    private static void write(ByteArrayOutputStream out, int number, Object value) {
        if (value instanceof Long whole) {
            varint(out, number * 8L);
            varint(out, whole);
        } else if (value instanceof Boolean flag) {
            write(out, number, flag ? 1L : 0L);
        } else if (value instanceof List<?> repeated) {
            repeated.forEach(each -> write(out, number, each));
        } else if (value != null) {
            byte[] bytes = delimited(value);
            varint(out, number * 8L + 2);
            varint(out, bytes.length);
            out.writeBytes(bytes);
        }
    }

    private static byte[] delimited(Object value) {
        if (value instanceof String text) {
            return text.getBytes(UTF_8);
        } else if (value instanceof Integer handle) {
            return message((Object) ByteBuffer.allocate(4).putInt(handle).array())
                    .bytes();
        } else if (value instanceof Set<?> handles) {
            return message(handles.stream().sorted().toList()).bytes();
        } else if (value instanceof Map<?, ?> values) {
            return message(new TreeMap<>(values)
                            .entrySet().stream()
                                    .map(entry -> message(entry.getKey(), entry.getValue()))
                                    .toList())
                    .bytes();
        }
        return value instanceof Encoded encoded ? encoded.bytes() : (byte[]) value;
    }

    private static void varint(ByteArrayOutputStream out, long value) {
        long rest = value;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            out.write((int) (rest & 0x7F) | 0x80);
        }
        out.write((int) rest);
    }
}
