package io.tandemsim.rti.internal.fedpro.calls;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.WireFormat;
import io.tandemsim.rti.internal.backend.ServiceException;
import io.tandemsim.rti.internal.time.TimeType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One protobuf message, whose fields are read by number. As in protobuf 3, an absent field has its type's default value,
 * and fields that nobody asks for are ignored. Bytes that are no such message throw a {@link MalformedException}.
 */
public final class MessageReader {
    /** Stands for a handle that is not four bytes long, and so is none of ours. */
    private static final int FOREIGN_HANDLE = -1;

    private static final MessageReader EMPTY = new MessageReader(new byte[0], 0, 0);

    /** A number, or else the place of a run of bytes. */
    private record Field(int number, int wireType, long value, int offset) {}

    private final byte[] buffer;
    private final List<Field> fields = new ArrayList<>(4);

    public MessageReader(byte[] buffer, int offset, int length) {
        this.buffer = buffer;
        try {
            CodedInputStream in = CodedInputStream.newInstance(buffer, offset, length);
            for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
                int number = WireFormat.getTagFieldNumber(tag);
                int wireType = WireFormat.getTagWireType(tag);
                if (wireType == WireFormat.WIRETYPE_LENGTH_DELIMITED) {
                    int size = in.readRawVarint32();
                    fields.add(new Field(number, wireType, size, offset + in.getTotalBytesRead()));
                    in.skipRawBytes(size);
                } else if (wireType == WireFormat.WIRETYPE_VARINT) {
                    fields.add(new Field(number, wireType, in.readRawVarint64(), 0));
                } else if (!in.skipField(tag)) {
                    throw new MalformedException("it sent a protobuf message that ends a group which it never began");
                }
            }
        } catch (IOException e) {
            throw new MalformedException("it sent bytes that are not a protobuf message");
        }
    }

    /** The number of the field that is set in a message of alternatives, or 0 if none is. */
    public int choice() {
        return fields.isEmpty() ? 0 : fields.get(fields.size() - 1).number();
    }

    public MessageReader message(int number) {
        Field field = last(number, WireFormat.WIRETYPE_LENGTH_DELIMITED);
        return field == null ? EMPTY : open(field);
    }

    public String string(int number) {
        return new String(bytes(number), UTF_8);
    }

    byte[] bytes(int number) {
        Field field = last(number, WireFormat.WIRETYPE_LENGTH_DELIMITED);
        return field == null ? new byte[0] : copy(field);
    }

    /** An integer, or the number of an enumeration's value. */
    long number(int number) {
        Field field = last(number, WireFormat.WIRETYPE_VARINT);
        return field == null ? 0 : field.value();
    }

    boolean flag(int number) {
        return number(number) != 0;
    }

    List<MessageReader> messages(int number) {
        List<MessageReader> all = new ArrayList<>();
        forEach(number, field -> all.add(open(field)));
        return all;
    }

    List<String> strings(int number) {
        List<String> all = new ArrayList<>();
        forEach(number, field -> all.add(new String(copy(field), UTF_8)));
        return all;
    }

    /** A handle, which is a message that holds its bytes in field 1. */
    int handle(int number) {
        return message(number).asHandle();
    }

    /** A set of handles, which is a message that repeats field 1. */
    Set<Integer> handles(int number) {
        Set<Integer> handles = new LinkedHashSet<>();
        message(number).messages(1).forEach(handle -> handles.add(handle.asHandle()));
        return handles;
    }

    /** Values by handle: a message that repeats field 1, each with a handle in field 1 and a value in field 2. */
    Map<Integer, byte[]> values(int number) {
        Map<Integer, byte[]> values = new LinkedHashMap<>();
        message(number).messages(1).forEach(entry -> values.put(entry.handle(1), entry.bytes(2)));
        return values;
    }

    /** A time or an interval, which is a message that holds eight bytes in field 1. */
    long time(int number, TimeType type, String exception) {
        byte[] bytes = message(number).bytes(1);
        OptionalLong time =
                bytes.length == Long.BYTES ? type.decode(ByteBuffer.wrap(bytes).getLong()) : OptionalLong.empty();
        return time.orElseThrow(() -> new ServiceException(
                exception,
                bytes.length == Long.BYTES
                        ? "a value of " + type.standardName() + " must be finite and not negative, unlike "
                                + type.format(ByteBuffer.wrap(bytes).getLong())
                        : "a value of " + type.standardName() + " has 8 bytes, not " + bytes.length));
    }

    private int asHandle() {
        byte[] bytes = bytes(1);
        return bytes.length == Integer.BYTES ? ByteBuffer.wrap(bytes).getInt() : FOREIGN_HANDLE;
    }

    private @Nullable Field last(int number, int wireType) {
        for (int i = fields.size() - 1; i >= 0; i--) {
            if (fields.get(i).number() == number) {
                return checked(fields.get(i), wireType);
            }
        }
        return null;
    }

    private void forEach(int number, Consumer<Field> action) {
        for (Field field : fields) {
            if (field.number() == number) {
                action.accept(checked(field, WireFormat.WIRETYPE_LENGTH_DELIMITED));
            }
        }
    }

    private MessageReader open(Field field) {
        return new MessageReader(buffer, field.offset(), (int) field.value());
    }

    private byte[] copy(Field field) {
        return Arrays.copyOfRange(buffer, field.offset(), field.offset() + (int) field.value());
    }

    private static Field checked(Field field, int wireType) {
        if (field.wireType() != wireType) {
            throw new MalformedException(
                    "it sent a protobuf message whose field " + field.number() + " has the wrong type");
        }
        return field;
    }
}
