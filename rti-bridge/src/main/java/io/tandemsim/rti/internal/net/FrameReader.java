package io.tandemsim.rti.internal.net;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicLong;

/** Cuts a stream into frames. Its buffer grows with the bytes that really come, not with what a length claims. */
public final class FrameReader {
    private final InputStream in;
    private ByteBuffer buffer = ByteBuffer.allocate(16 << 10).limit(0);
    private final AtomicLong bytesRead = new AtomicLong();

    public FrameReader(InputStream in) {
        this.in = in;
    }

    /** Waits for the next frame, which is valid until the next call. */
    public FrameInput next(int limit) throws IOException {
        while (!hasFrame(limit)) {
            fill();
        }
        int length = buffer.getInt();
        ByteBuffer frame = buffer.slice(buffer.position(), length);
        buffer.position(buffer.position() + length);
        return new FrameInput(frame);
    }

    /** Whether {@link #next} would return without waiting. */
    public boolean hasFrame(int limit) throws ProtocolException {
        if (buffer.remaining() < Integer.BYTES) {
            return false;
        }
        long length = Integer.toUnsignedLong(buffer.getInt(buffer.position()));
        if (length == 0 || length > limit) {
            throw new ProtocolException(length == 0 ? "a frame is empty" : FrameOutput.tooLarge(length, limit));
        }
        return buffer.remaining() >= Integer.BYTES + length;
    }

    long bytesRead() {
        return bytesRead.get();
    }

    private void fill() throws IOException {
        boolean midFrame = buffer.hasRemaining();
        if (buffer.remaining() == buffer.capacity()) {
            buffer = ByteBuffer.allocate(2 * buffer.capacity()).put(buffer).flip();
        } else if (buffer.position() > 0) {
            buffer.compact().flip();
        }
        int count = in.read(buffer.array(), buffer.limit(), buffer.capacity() - buffer.limit());
        if (count < 0) {
            throw new EOFException(
                    midFrame ? "the connection closed in the middle of a frame" : "the connection closed");
        }
        buffer.limit(buffer.limit() + count);
        bytesRead.addAndGet(count);
    }
}
