package io.tandemsim.rti.internal.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tandemsim.rti.internal.buffer.ByteSink;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** A buffer of frames to be sent. Each is a 32-bit length, then a type byte and the fields, all big-endian. */
public final class FrameOutput implements ByteSink {
    /** The most bytes that may follow a frame's length. */
    public static final int LARGEST_FRAME = 16 << 20;

    private static final int USUAL_CAPACITY = 4096;

    private ByteBuffer buffer = ByteBuffer.allocate(USUAL_CAPACITY);
    private int frameStart;

    public FrameOutput begin(int type) {
        frameStart = buffer.position();
        return int32(0).int8(type);
    }

    /** Completes the frame, or drops it and throws {@link IllegalArgumentException} if it is over the limit. */
    public void end() {
        int length = buffer.position() - frameStart - Integer.BYTES;
        if (length > LARGEST_FRAME) {
            buffer.position(frameStart);
            throw new IllegalArgumentException(tooLarge(length, LARGEST_FRAME));
        }
        buffer.putInt(frameStart, length);
    }

    public FrameOutput int8(int value) {
        room(1).put((byte) value);
        return this;
    }

    public FrameOutput int32(int value) {
        room(Integer.BYTES).putInt(value);
        return this;
    }

    public FrameOutput int64(long value) {
        room(Long.BYTES).putLong(value);
        return this;
    }

    public FrameOutput bytes(byte[] value) {
        int32(value.length).room(value.length).put(value);
        return this;
    }

    public FrameOutput text(String value) {
        return bytes(value.getBytes(UTF_8));
    }

    /** Adds bytes that have already been encoded. */
    @Override
    public void append(byte[] source, int offset, int length) {
        room(length).put(source, offset, length);
    }

    public void copyTo(ByteSink sink) {
        sink.append(buffer.array(), 0, buffer.position());
    }

    public int size() {
        return buffer.position();
    }

    /** Writes everything with one call, and empties the buffer. */
    public void drainTo(OutputStream out) throws IOException {
        try {
            out.write(buffer.array(), 0, buffer.position());
        } finally {
            clear();
        }
    }

    public void clear() {
        buffer = buffer.capacity() > 1 << 20 ? ByteBuffer.allocate(USUAL_CAPACITY) : buffer.clear();
    }

    static String tooLarge(long length, int limit) {
        return "a frame of " + length + " bytes is over the limit of " + limit;
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(Math.addExact(buffer.position(), Math.max(bytes, buffer.capacity())))
                    .put(buffer.flip());
        }
        return buffer;
    }
}
