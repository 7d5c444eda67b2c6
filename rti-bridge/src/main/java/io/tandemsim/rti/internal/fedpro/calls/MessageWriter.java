package io.tandemsim.rti.internal.fedpro.calls;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.WireFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * One protobuf message, whose fields are added by number. It keeps count of its size, so that it can be written straight
 * into its frame. A message must be complete before it is added to another.
 */
public final class MessageWriter {
    /** The value is a byte[], Long, Double or MessageWriter. */
    private record Field(int number, Object value) {}

    private final List<Field> fields = new ArrayList<>(4);
    private int size;

    /** The number of bytes that {@link #writeTo} writes. */
    public int size() {
        return size;
    }

    public void writeTo(byte[] buffer, int offset) {
        try {
            writeTo(CodedOutputStream.newInstance(buffer, offset, size));
        } catch (IOException e) {
            throw new IllegalStateException("a message has more bytes than were counted", e);
        }
    }

    public MessageWriter message(int number, MessageWriter message) {
        return add(
                number,
                message,
                CodedOutputStream.computeTagSize(number)
                        + CodedOutputStream.computeUInt32SizeNoTag(message.size)
                        + message.size);
    }

    public MessageWriter string(int number, String text) {
        return bytes(number, text.getBytes(UTF_8));
    }

    MessageWriter bytes(int number, byte[] bytes) {
        return add(number, bytes, CodedOutputStream.computeByteArraySize(number, bytes));
    }

    MessageWriter strings(int number, Collection<String> texts) {
        texts.forEach(text -> string(number, text));
        return this;
    }

    /** An integer, or the number of an enumeration's value. Zero is the default, which protobuf leaves out. */
    MessageWriter number(int number, long value) {
        return value == 0 ? this : add(number, value, CodedOutputStream.computeUInt64Size(number, value));
    }

    MessageWriter flag(int number, boolean value) {
        return number(number, value ? 1 : 0);
    }

    MessageWriter real(int number, double value) {
        return add(number, value, CodedOutputStream.computeDoubleSize(number, value));
    }

    MessageWriter handle(int number, int handle) {
        return wrapped(number, ByteBuffer.allocate(Integer.BYTES).putInt(handle).array());
    }

    MessageWriter handles(int number, Collection<Integer> handles) {
        MessageWriter set = new MessageWriter();
        handles.forEach(handle -> set.handle(1, handle));
        return message(number, set);
    }

    MessageWriter values(int number, Map<Integer, byte[]> values) {
        MessageWriter map = new MessageWriter();
        values.forEach((handle, value) ->
                map.message(1, new MessageWriter().handle(1, handle).bytes(2, value)));
        return message(number, map);
    }

    /** A time, an interval or a retraction handle. */
    MessageWriter eightBytes(int number, long value) {
        return wrapped(number, ByteBuffer.allocate(Long.BYTES).putLong(value).array());
    }

    private MessageWriter wrapped(int number, byte[] bytes) {
        return message(number, new MessageWriter().bytes(1, bytes));
    }

    private MessageWriter add(int number, Object value, int bytes) {
        fields.add(new Field(number, value));
        size += bytes;
        return this;
    }

    private void writeTo(CodedOutputStream out) throws IOException {
        for (Field field : fields) {
            if (field.value() instanceof MessageWriter message) {
                out.writeTag(field.number(), WireFormat.WIRETYPE_LENGTH_DELIMITED);
                out.writeUInt32NoTag(message.size);
                message.writeTo(out);
            } else if (field.value() instanceof byte[] bytes) {
                out.writeByteArray(field.number(), bytes);
            } else if (field.value() instanceof Double real) {
                out.writeDouble(field.number(), real);
            } else {
                out.writeUInt64(field.number(), (Long) field.value());
            }
        }
    }
}
