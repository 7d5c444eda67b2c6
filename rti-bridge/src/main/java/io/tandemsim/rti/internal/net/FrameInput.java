package io.tandemsim.rti.internal.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.List;

/** One frame being read. Whatever its bytes, reading gives a value or a {@link ProtocolException}. */
public final class FrameInput {
    private final ByteBuffer buffer;
    private final int type;

    FrameInput(ByteBuffer buffer) {
        this.buffer = buffer;
        this.type = Byte.toUnsignedInt(buffer.get());
    }

    public int type() {
        return type;
    }

    /** The frame's size on the wire. */
    public int size() {
        return Integer.BYTES + buffer.limit();
    }

    /** Copies the whole frame, however much of it has been read. */
    public void copyTo(FrameOutput out) {
        out.int32(buffer.limit()).append(buffer.array(), buffer.arrayOffset(), buffer.limit());
    }

    public int int8() throws ProtocolException {
        return Byte.toUnsignedInt(holding(1).get());
    }

    public int int32() throws ProtocolException {
        return holding(Integer.BYTES).getInt();
    }

    public long int64() throws ProtocolException {
        return holding(Long.BYTES).getLong();
    }

    /**
     * Reads the number of items that follow, each of at least {@code leastSize} bytes, and checks that so many fit in
     * the frame.
     */
    public int count(int leastSize) throws ProtocolException {
        int count = int32();
        holding(Integer.toUnsignedLong(count) * leastSize);
        return count;
    }

    public byte[] bytes() throws ProtocolException {
        byte[] bytes = new byte[count(1)];
        buffer.get(bytes);
        return bytes;
    }

    /** Text that is safe to show on a terminal: control characters other than line ends become question marks. */
    public String text() throws ProtocolException {
        char[] text = new String(bytes(), UTF_8).toCharArray();
        for (int i = 0; i < text.length; i++) {
            if (text[i] != '\n' && Character.isISOControl(text[i])) {
                text[i] = '?';
            }
        }
        return new String(text);
    }

    /** The choice at the position that the next byte gives. */
    public <T> T oneOf(List<T> choices) throws ProtocolException {
        int index = int8();
        if (index >= choices.size()) {
            throw new ProtocolException("a frame of type " + type + " has the unknown code " + index);
        }
        return choices.get(index);
    }

    /** Whether fields are left. A later release may add some to the frames that open a connection. */
    boolean hasMore() {
        return buffer.hasRemaining();
    }

    public void end() throws ProtocolException {
        if (buffer.hasRemaining()) {
            throw new ProtocolException("a frame of type " + type + " has " + buffer.remaining() + " bytes too many");
        }
    }

    private ByteBuffer holding(long bytes) throws ProtocolException {
        if (buffer.remaining() < bytes) {
            throw new ProtocolException("a frame of type " + type + " ends in the middle of a field");
        }
        return buffer;
    }
}
