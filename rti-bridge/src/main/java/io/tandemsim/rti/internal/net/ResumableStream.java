package io.tandemsim.rti.internal.net;

import static java.util.Objects.requireNonNull;

import io.tandemsim.rti.internal.buffer.ReplayBuffer;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.net.SocketException;
import org.jspecify.annotations.Nullable;

/**
 * A two-way stream of bytes that can outlive its TCP connection. It keeps what it has sent until the other end acknowledges it. On a new
 * connection each end says how many bytes it has received, and the other sends the rest again, so a break in the middle of a frame loses
 * and repeats nothing.
 *
 * <p>One thread at a time may read, and one may write. The other methods are thread-safe.
 */
final class ResumableStream {
    private static final int CHUNK = 64 << 10;

    final InputStream in = new Input();
    final OutputStream out = new Output();

    private volatile Transport current;

    /** Whether {@link #current} may be read. It may not while it is broken, or while the positions are being exchanged. */
    private volatile boolean readable = true;

    /** Whether all that was written before has gone to {@link #current}. */
    private boolean caughtUp = true;

    /** Null if the stream cannot be resumed. */
    private volatile @Nullable ReplayBuffer unacknowledged;

    private Runnable onBreak = () -> {};
    private long received;
    private @Nullable IOException breakage;
    private boolean closedByPeer;
    private boolean closed;

    ResumableStream(Transport first) {
        this.current = first;
    }

    /** From now on, a read waits out a break. {@code sent} bytes have been written so far. */
    synchronized void allowResuming(long sent, Runnable whenBroken) {
        unacknowledged = new ReplayBuffer(sent);
        onBreak = whenBroken;
    }

    Transport transport() {
        return current;
    }

    boolean isBroken() {
        return !readable;
    }

    /** Whether the break was the other end's doing, as when its process dies, and not the network's. */
    synchronized boolean isClosedByPeer() {
        return closedByPeer;
    }

    /** Notes that nothing listens at the other end's address. That is as sure a sign of its death as a close. */
    synchronized void peerIsNotListening() {
        closedByPeer |= !readable;
    }

    synchronized void acknowledge(long position) {
        ReplayBuffer buffer = unacknowledged;
        if (buffer != null) {
            buffer.acknowledge(position);
        }
    }

    /**
     * Moves to a new connection. It returns once the other end has been sent all that it lacked.
     *
     * @param peerPosition gives the other end's count of bytes received; it is asked after this end's count has been sent
     * @throws ProtocolException if the bytes that the other end lacks are gone
     */
    void resume(Transport next, Position peerPosition) throws IOException {
        Transport previous;
        long position;
        synchronized (this) {
            if (closed) {
                next.close();
                return;
            }
            previous = current;
            current = next;
            readable = false;
            caughtUp = false;
            position = received;
        }
        long resendFrom;
        try {
            next.writePosition(position);
            resendFrom = peerPosition.get();
        } finally {
            previous.close();
        }
        synchronized (this) {
            if (current.equals(next) && !closed) {
                readable = true;
                closedByPeer = false;
                breakage = null;
                notifyAll();
            }
        }
        for (byte[] chunk = nextToResend(next, resendFrom); chunk.length > 0; chunk = nextToResend(next, resendFrom)) {
            next.out.write(chunk);
            resendFrom += chunk.length;
        }
    }

    /** A source of the other end's position. */
    interface Position {
        long get() throws IOException;
    }

    synchronized void close() {
        closed = true;
        current.close();
        notifyAll();
    }

    private synchronized byte[] nextToResend(Transport transport, long position) throws ProtocolException {
        if (!current.equals(transport) || !readable) {
            return new byte[0];
        }
        ReplayBuffer buffer = requireNonNull(unacknowledged);
        if (!buffer.reaches(position)) {
            throw new ProtocolException("it asked to resume at a byte that is no longer kept, or was never sent");
        }
        caughtUp = position == buffer.end();
        notifyAll();
        return buffer.copy(position, CHUNK);
    }

    private int read(byte[] bytes, int offset, int length) throws IOException {
        while (true) {
            Transport transport = awaitReadable();
            try {
                int count = transport.in.read(bytes, offset, length);
                if (count < 0 && unacknowledged != null) {
                    throw new EOFException("the connection closed");
                }
                if (count < 0 || countIn(transport, count)) {
                    return count;
                }
            } catch (IOException e) {
                if (unacknowledged == null) {
                    throw e;
                }
                broke(transport, e).run();
            }
        }
    }

    /** Bytes from a connection that has just been replaced are dropped. They were not counted, so they will come again. */
    private synchronized boolean countIn(Transport transport, int count) {
        boolean counts = current.equals(transport);
        received += counts ? count : 0;
        return counts;
    }

    private synchronized Transport awaitReadable() throws IOException {
        while (!readable) {
            if (closed) {
                throw breakage == null ? new EOFException("the connection closed") : breakage;
            }
            pause();
        }
        return current;
    }

    /** Returns what is to be run, outside the lock. */
    private synchronized Runnable broke(Transport transport, IOException cause) {
        if (!current.equals(transport)) {
            return () -> {};
        }
        readable = false;
        caughtUp = false;
        breakage = cause;
        closedByPeer = !isNetworkFault(cause);
        transport.close();
        return closed ? () -> {} : onBreak;
    }

    /** Java reports a reset by these words on every system. Other socket errors, such as "Network is down", are this machine's own. */
    private static boolean isNetworkFault(IOException e) {
        return e instanceof SocketException && !String.valueOf(e.getMessage()).startsWith("Connection reset");
    }

    private void write(byte[] bytes, int offset, int length) throws IOException {
        ReplayBuffer buffer = unacknowledged;
        if (buffer == null) {
            current.out.write(bytes, offset, length);
            return;
        }
        Transport transport;
        synchronized (this) {
            // During a break the buffer fills as a socket's would. A write that must not block is always small enough.
            while (!caughtUp && !closed && (long) buffer.size() + length > FrameWriter.DIRECT_BYTES) {
                pause();
            }
            if (closed) {
                throw new EOFException("the connection closed");
            }
            buffer.append(bytes, offset, length);
            if (!caughtUp) {
                return;
            }
            transport = current;
        }
        try {
            transport.out.write(bytes, offset, length);
        } catch (IOException e) {
            // The reader finds the break, once it has read whatever came before it.
            synchronized (this) {
                caughtUp &= !current.equals(transport);
            }
        }
    }

    /** An interrupt is meant for a model that ran on this thread, and a socket would ignore it too. */
    @SuppressWarnings("WaitNotInLoop") // Both callers loop.
    private synchronized void pause() {
        try {
            wait();
        } catch (InterruptedException meantForTheModel) {
            // The caller looks again, and waits on.
        }
    }

    private final class Input extends InputStream {
        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            return ResumableStream.this.read(bytes, offset, length);
        }
    }

    private final class Output extends OutputStream {
        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            ResumableStream.this.write(bytes, offset, length);
        }
    }
}
