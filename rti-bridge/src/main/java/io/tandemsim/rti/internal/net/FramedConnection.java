package io.tandemsim.rti.internal.net;

import static java.util.Objects.requireNonNull;

import io.tandemsim.rti.internal.thread.Daemons;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A TCP connection that carries frames. Heartbeats have a thread of their own, so an end that is merely busy is never
 * taken for dead, while one that is dead or cut off is noticed within the timeout.
 */
public final class FramedConnection {
    /** The first frame type that is free for the protocol above. Lower types belong to the connection itself. */
    public static final int FIRST_USER_TYPE = 16;

    /** How long the final frame is given to arrive. Closing at once could reset the connection and lose that frame. */
    private static final Duration LINGER = Duration.ofSeconds(1);

    private static final Duration LONGEST_HEARTBEAT_PERIOD = Duration.ofSeconds(1);
    private static final Duration CHECK = Duration.ofMillis(100);

    /**
     * Handles what a connection receives. {@link #onHeartbeat} runs on the connection's writer thread, and the other
     * methods on its reading thread. None may wait for another federate.
     */
    public interface Receiver {
        void frame(FrameInput frame) throws IOException;

        /** Every frame that has come so far has been handed over. */
        default void caughtUp() {}

        /** How long to spin for the next frame before sleeping until it comes. Spinning occupies a core. */
        default Duration polling() {
            return Duration.ZERO;
        }

        /** Lets the receiver add frames to an outgoing heartbeat. */
        default void onHeartbeat(FrameOutput out) {}

        /** The connection has ended, and not by {@link FramedConnection#end}. */
        void ended(CloseReason closeReason);
    }

    /** The plain socket, even under TLS, because closing a TLS socket waits for a writer that may be stuck. */
    private final Socket socket;

    private final FrameReader reader;
    private final FrameWriter writer;
    private final Duration timeout;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final AtomicBoolean over = new AtomicBoolean();
    private volatile @Nullable ReadingThread reading;
    private volatile boolean silent;

    FramedConnection(Socket socket, Socket stream, Duration timeout) throws IOException {
        this.socket = socket;
        this.reader = new FrameReader(stream.getInputStream());
        this.writer = new FrameWriter(stream.getOutputStream(), reader::bytesRead);
        this.timeout = timeout;
    }

    /**
     * No read timeout is set, because that turns every read into three system calls. {@link #checkLiveness} keeps time.
     */
    static void configure(Socket socket) throws IOException {
        socket.setTcpNoDelay(true);
        socket.setSendBufferSize(FrameWriter.SOCKET_BUFFER);
    }

    /** Starts the connection's threads. Until then, only the handshake's few small frames can pass. */
    public void start(String peer, Receiver receiver) {
        Duration period = Collections.min(List.of(LONGEST_HEARTBEAT_PERIOD, timeout.dividedBy(5)));
        Daemons.start("write-" + peer, () -> writer.run(period, receiver::onHeartbeat));
        startReading(peer, receiver);
        checkLiveness(reader.bytesRead(), 0);
    }

    /** Sends frames with one write, without blocking. On a connection that has ended it does nothing. */
    public void send(Consumer<FrameOutput> frames) {
        writer.send(frames);
    }

    /** Back-pressure: waits while the other end has fallen far behind. A receiver must not call it. */
    public void awaitRoom() throws InterruptedException {
        writer.awaitRoom();
    }

    public boolean isBackedUp() {
        return writer.isBackedUp();
    }

    /** Sends the reason, and closes as soon as the other end has read it. It does not wait. */
    public void end(CloseReason closeReason) {
        if (over.compareAndSet(false, true)) {
            writer.finish(closeReason);
            Daemons.after(LINGER, this::close);
        }
    }

    /** Waits, after {@link #end}, for a second at most. */
    public void awaitClosed() {
        try {
            if (!closed.await(LINGER.toNanos(), TimeUnit.NANOSECONDS)) {
                close();
            }
        } catch (InterruptedException e) {
            close();
            Thread.currentThread().interrupt();
        }
    }

    /** The bytes of all frames sent, before any encryption. */
    public long bytesSent() {
        return writer.bytesWritten();
    }

    public long bytesReceived() {
        return reader.bytesRead();
    }

    public InetAddress localAddress() {
        return socket.getLocalAddress();
    }

    public InetSocketAddress remoteAddress() {
        return (InetSocketAddress) socket.getRemoteSocketAddress();
    }

    /** Waits for a frame of the handshake. */
    FrameInput expect(int type, int limit) throws IOException {
        FrameInput frame = reader.next(limit);
        if (frame.type() == CloseReason.TYPE) {
            throw new ConnectionRejectedException(CloseReason.read(frame).reason());
        }
        if (frame.type() != type) {
            throw new ProtocolException("a frame of type " + frame.type() + " came in place of one of type " + type);
        }
        return frame;
    }

    void close() {
        writer.finish(null);
        Daemons.closeQuietly(socket);
        closed.countDown();
    }

    private void startReading(String peer, Receiver receiver) {
        ReadingThread thread = new ReadingThread(
                peer,
                () -> read(receiver).ifPresent(closeReason -> {
                    ((ReadingThread) Thread.currentThread()).retire();
                    if (over.compareAndSet(false, true)) {
                        receiver.ended(closeReason);
                    }
                    close();
                }),
                () -> startReading(peer, receiver));
        reading = thread;
        thread.start();
    }

    /**
     * Closes the connection if the peer has been silent for the timeout. Silence is counted in checks and not read off
     * a clock, so a pause of this process is not blamed on the peer.
     */
    private void checkLiveness(long bytesRead, long quietChecks) {
        Daemons.after(CHECK, () -> {
            requireNonNull(reading).check();
            long now = reader.bytesRead();
            long quiet = now == bytesRead ? quietChecks + 1 : 0;
            if (quiet > timeout.dividedBy(CHECK)) {
                silent = true;
                close();
            } else if (closed.getCount() > 0) {
                checkLiveness(now, quiet);
            }
        });
    }

    /** Reads until the connection ends, or until another thread has taken over. */
    private Optional<CloseReason> read(Receiver receiver) {
        ReadingThread thread = (ReadingThread) Thread.currentThread();
        try {
            while (!thread.isReplaced()) {
                FrameInput frame = reader.next(FrameOutput.LARGEST_FRAME);
                if (frame.type() == CloseReason.TYPE) {
                    return Optional.of(CloseReason.read(frame));
                } else if (frame.type() == FrameWriter.HEARTBEAT) {
                    writer.peerHasRead(frame.int64());
                } else if (!over.get()) {
                    receiver.frame(frame);
                }
                if (!reader.hasFrame(FrameOutput.LARGEST_FRAME)) {
                    receiver.caughtUp();
                    poll(receiver.polling());
                }
            }
            return Optional.empty();
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            return Optional.of(new CloseReason(
                    CloseReason.Kind.LOST, describe(silent ? new SocketTimeoutException() : e, timeout)));
        }
    }

    private void poll(Duration time) throws IOException {
        if (!time.isZero()) {
            InputStream raw = socket.getInputStream();
            for (long start = System.nanoTime(); raw.available() == 0 && System.nanoTime() - start < time.toNanos(); ) {
                Thread.onSpinWait();
            }
        }
    }

    /** What went wrong with a connection, as a phrase. */
    public static String describe(Throwable failure, Duration timeout) {
        if (failure instanceof SocketTimeoutException) {
            String seconds = BigDecimal.valueOf(timeout.toMillis(), 3)
                    .stripTrailingZeros()
                    .toPlainString();
            return "nothing was heard for " + seconds + " s";
        }
        if (failure instanceof UnknownHostException) {
            return "no host has that name";
        }
        if (failure instanceof ProtocolException) {
            return "it broke the protocol: " + failure.getMessage();
        }
        String message = failure.getMessage();
        if (!(failure instanceof IOException) || message == null || message.isEmpty()) {
            return failure.toString();
        }
        return Character.toLowerCase(message.charAt(0)) + message.substring(1);
    }
}
