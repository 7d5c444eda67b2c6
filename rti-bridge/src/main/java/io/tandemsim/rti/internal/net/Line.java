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
 * A framed connection. Heartbeats have a thread of their own, so an end that is merely busy is never taken for dead,
 * while one that is dead or cut off is noticed within the timeout.
 */
public final class Line {
    /** The first frame type that a line's user may have. */
    public static final int FIRST_USER_TYPE = 16;

    /** How long last words are given to arrive. Closing at once could reset the connection and lose them. */
    private static final Duration LINGER = Duration.ofSeconds(1);

    private static final Duration LONGEST_PULSE = Duration.ofSeconds(1);
    private static final Duration CHECK = Duration.ofMillis(100);

    /** What listens to a line. Its methods run on the line's own threads, and must not wait for other federates. */
    public interface Receiver {
        void frame(FrameInput frame) throws IOException;

        /** Every frame that has come so far has been handed over. */
        default void caughtUp() {}

        /** How long to keep looking for the next frame before sleeping until it comes. That takes a core. */
        default Duration polling() {
            return Duration.ZERO;
        }

        /** A chance to add frames to a heartbeat. */
        default void pulse(FrameOutput out) {}

        /** The line has ended, and not by {@link Line#end}. */
        void ended(Ending ending);
    }

    /** The plain socket, even under TLS, because closing a TLS socket waits for a writer that may be stuck. */
    private final Socket socket;

    private final FrameReader reader;
    private final Outbox outbox;
    private final Duration timeout;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final AtomicBoolean over = new AtomicBoolean();
    private volatile @Nullable ReadingThread reading;
    private volatile boolean silent;

    Line(Socket socket, Socket stream, Duration timeout) throws IOException {
        this.socket = socket;
        this.reader = new FrameReader(stream.getInputStream());
        this.outbox = new Outbox(stream.getOutputStream(), reader::bytesRead);
        this.timeout = timeout;
    }

    /** No read timeout is set, because that turns every read into three system calls. {@link #watch} keeps time. */
    static void configure(Socket socket) throws IOException {
        socket.setTcpNoDelay(true);
        socket.setSendBufferSize(Outbox.SOCKET_BUFFER);
    }

    /** Starts the line's threads. Until then, only the handshake's few small frames can pass. */
    public void start(String peer, Receiver receiver) {
        Duration pulse = Collections.min(List.of(LONGEST_PULSE, timeout.dividedBy(5)));
        Daemons.start("write-" + peer, () -> outbox.run(pulse, receiver::pulse));
        startReading(peer, receiver);
        watch(reader.bytesRead(), 0);
    }

    /** Sends frames with one write, without blocking. On a line that has ended it does nothing. */
    public void send(Consumer<FrameOutput> frames) {
        outbox.send(frames);
    }

    /** Back-pressure: waits while the other end has fallen far behind. A receiver must not call it. */
    public void awaitRoom() throws InterruptedException {
        outbox.awaitRoom();
    }

    public boolean isBackedUp() {
        return outbox.isBackedUp();
    }

    /** Says why, and closes as soon as that has been heard. It does not wait. */
    public void end(Ending ending) {
        if (over.compareAndSet(false, true)) {
            outbox.finish(ending);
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
        return outbox.bytesWritten();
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
        if (frame.type() == Ending.TYPE) {
            throw new Refusal(Ending.read(frame).reason());
        }
        if (frame.type() != type) {
            throw new ProtocolException("a frame of type " + frame.type() + " came in place of one of type " + type);
        }
        return frame;
    }

    void close() {
        outbox.finish(null);
        Daemons.closeQuietly(socket);
        closed.countDown();
    }

    private void startReading(String peer, Receiver receiver) {
        ReadingThread thread = new ReadingThread(
                peer,
                () -> listen(receiver).ifPresent(ending -> {
                    ((ReadingThread) Thread.currentThread()).retire();
                    if (over.compareAndSet(false, true)) {
                        receiver.ended(ending);
                    }
                    close();
                }),
                () -> startReading(peer, receiver));
        reading = thread;
        thread.start();
    }

    /** Silence is counted in checks and not read off a clock, so a pause of this process is not blamed on the peer. */
    private void watch(long bytesRead, long quietChecks) {
        Daemons.after(CHECK, () -> {
            requireNonNull(reading).check();
            long now = reader.bytesRead();
            long quiet = now == bytesRead ? quietChecks + 1 : 0;
            if (quiet > timeout.dividedBy(CHECK)) {
                silent = true;
                close();
            } else if (closed.getCount() > 0) {
                watch(now, quiet);
            }
        });
    }

    /** Reads until the line ends, or until another thread has taken over. */
    private Optional<Ending> listen(Receiver receiver) {
        ReadingThread thread = (ReadingThread) Thread.currentThread();
        try {
            while (!thread.isReplaced()) {
                FrameInput frame = reader.next(FrameOutput.LARGEST_FRAME);
                if (frame.type() == Ending.TYPE) {
                    return Optional.of(Ending.read(frame));
                } else if (frame.type() == Outbox.HEARTBEAT) {
                    outbox.peerHasRead(frame.int64());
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
            return Optional.of(
                    new Ending(Ending.Kind.LOST, describe(silent ? new SocketTimeoutException() : e, timeout)));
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
