package io.tandemsim.rti.internal.fedpro;

import io.tandemsim.rti.internal.fedpro.calls.MalformedException;
import io.tandemsim.rti.internal.thread.Daemons;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** One socket, as frames. It never blocks: what the network will not yet take waits here. */
final class Connection {
    private static final int USUAL_BUFFER = 16 << 10;

    final String address;

    /** Null until the client has begun or resumed a session. */
    @Nullable
    Session session;

    private final SelectionKey key;
    private final Transport transport;
    private final Deque<Frame> unsent = new ArrayDeque<>();

    /** Is kept ready to be filled. It grows only as a large frame arrives, not when one is announced. */
    private ByteBuffer input = ByteBuffer.allocate(USUAL_BUFFER);

    private int sentOfFirst;
    private long unsentBytes;
    private boolean reading = true;
    private boolean closing;

    Connection(SelectionKey key, Transport transport, String address) {
        this.key = key;
        this.transport = transport;
        this.address = address;
    }

    /**
     * Reads what has arrived, and passes on each whole frame.
     *
     * @param largest gives the size of the largest frame that the client may send
     * @throws EOFException if the client has closed the connection
     */
    void read(IntSupplier largest, Consumer<Frame> receiver) throws IOException {
        while (reading && isOpen()) {
            if (transport.read(input) < 0) {
                throw new EOFException();
            }
            takeFrames(largest, receiver);
            if (!transport.hasBufferedInput()) {
                return;
            }
        }
    }

    /** Queues a frame until the next {@link #flush}. */
    void send(Frame frame) {
        unsent.add(frame);
        unsentBytes += frame.size();
    }

    long unsentBytes() {
        return unsentBytes;
    }

    /** Writes as much as the network will take, many frames at a time, by way of {@code scratch}. */
    void flush(ByteBuffer scratch) throws IOException {
        boolean blocked = !transport.flush();
        while (!blocked && !unsent.isEmpty()) {
            scratch.clear();
            int offset = sentOfFirst;
            for (Iterator<Frame> frames = unsent.iterator(); frames.hasNext() && scratch.hasRemaining(); offset = 0) {
                byte[] bytes = frames.next().bytes();
                scratch.put(bytes, offset, Math.min(bytes.length - offset, scratch.remaining()));
            }
            transport.write(scratch.flip());
            discard(scratch.position());
            blocked = scratch.hasRemaining() || !transport.flush();
        }
        if (closing && !blocked) {
            close();
        } else {
            key.interestOps((reading ? SelectionKey.OP_READ : 0) | (blocked ? SelectionKey.OP_WRITE : 0));
        }
    }

    /** Stops or restarts reading, from the next {@link #flush}. A client that is not read is slowed by TCP itself. */
    void setReading(boolean wanted) {
        reading = wanted && !closing;
    }

    boolean isReading() {
        return reading;
    }

    /** Closes the connection once what is queued has been written. */
    void closeAfterFlush() {
        closing = true;
        reading = false;
    }

    boolean isOpen() {
        return key.isValid();
    }

    void close() {
        key.cancel();
        Daemons.closeQuietly(key.channel());
    }

    private void takeFrames(IntSupplier largest, Consumer<Frame> receiver) {
        input.flip();
        int awaited = 0;
        while (awaited == 0 && input.remaining() >= Integer.BYTES && !closing && isOpen()) {
            int size = input.getInt(input.position());
            if (size < Frame.HEADER || size > largest.getAsInt()) {
                throw new MalformedException(wrongSize(size, largest.getAsInt()));
            }
            if (size > input.remaining()) {
                awaited = size;
            } else {
                byte[] bytes = new byte[size];
                input.get(bytes);
                receiver.accept(new Frame(bytes));
            }
        }
        if (input.remaining() == input.capacity() && awaited > 0) {
            input = ByteBuffer.allocate(Math.min(awaited, 2 * input.capacity())).put(input);
        } else if (!input.hasRemaining() && input.capacity() > USUAL_BUFFER) {
            input = ByteBuffer.allocate(USUAL_BUFFER);
        } else if (input.position() == 0) {
            input.position(input.limit()).limit(input.capacity());
        } else {
            input.compact();
        }
    }

    private String wrongSize(int size, int largest) {
        // A TLS handshake begins with the bytes 22 and 3.
        if (session == null && size >>> 16 == 0x1603) {
            return "it speaks TLS, but the RTI was started without --credentials";
        }
        return "it sent a message of " + Integer.toUnsignedString(size) + " bytes, but a message has from "
                + Frame.HEADER + " to " + largest;
    }

    private void discard(int written) {
        unsentBytes -= written;
        sentOfFirst += written;
        while (!unsent.isEmpty() && sentOfFirst >= unsent.element().size()) {
            sentOfFirst -= unsent.remove().size();
        }
    }
}
