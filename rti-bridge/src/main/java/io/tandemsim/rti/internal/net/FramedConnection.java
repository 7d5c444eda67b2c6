package io.tandemsim.rti.internal.net;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tandemsim.rti.internal.thread.Daemons;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A TCP connection that carries frames. Heartbeats have a thread of their own, so an end that is merely busy is never
 * taken for dead, while one that is dead or cut off is noticed within the timeout. If both ends allow it, the connection then waits
 * for the other end, and carries on over a new socket as if nothing had happened.
 */
public final class FramedConnection implements FrameStream {
    /** The first frame type that is free for the protocol above. Lower types belong to the connection itself. */
    public static final int FIRST_USER_TYPE = 16;

    /** A stream is backed up when more than this waits to be written. */
    public static final int BACKLOG_BYTES = 4 << 20;

    /** How long the final frame is given to arrive. Closing at once could reset the connection and lose that frame. */
    private static final Duration LINGER = Duration.ofSeconds(1);

    private static final Duration LONGEST_HEARTBEAT_PERIOD = Duration.ofSeconds(1);

    /** The other end keeps what it has sent until it is acknowledged, so an end that only reads must do that now and then. */
    private static final int ACKNOWLEDGE_BYTES = 256 << 10;

    private final ResumableStream stream;
    private final FrameReader reader;
    private final FrameWriter writer;
    private final Timeouts own;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final AtomicBoolean over = new AtomicBoolean();

    /** Null if the other end is of release 1.0.0. This and the next four are settled by the handshake. */
    private @Nullable Timeouts theirs;

    private LivenessWatch watch;
    private boolean resumable;
    private @Nullable Redialler redialler;
    private Runnable onClose = () -> {};

    private final AtomicLong heartbeats = new AtomicLong();
    private long acknowledged;
    private volatile boolean awaitsRestart;
    private volatile @Nullable ReadingThread reading;

    /** Why this end has given the other up, if it has. */
    private volatile @Nullable String lost;

    FramedConnection(Transport transport, Timeouts own) {
        this.stream = new ResumableStream(transport);
        this.reader = new FrameReader(stream.in);
        this.writer = new FrameWriter(stream.out, reader::bytesRead);
        this.own = own;
        this.watch = new LivenessWatch(own.silence(), own.silence());
    }

    /**
     * No read timeout is set, because that turns every read into three system calls. {@link #checkLiveness} keeps time.
     */
    static void configure(Socket socket) throws IOException {
        socket.setTcpNoDelay(true);
        socket.setSendBufferSize(FrameWriter.SOCKET_BUFFER);
    }

    /** Starts the connection's threads. Until then, only the handshake's few small frames can pass. */
    @Override
    public void start(String peer, Receiver receiver) {
        Duration period =
                Collections.min(List.of(LONGEST_HEARTBEAT_PERIOD, own.silence().dividedBy(5)));
        Daemons.start("write-" + peer, () -> writer.run(period, receiver::onHeartbeat));
        startReading(peer, receiver);
        checkLiveness(receiver);
    }

    @Override
    public void send(Consumer<FrameOutput> frames) {
        writer.send(frames);
    }

    @Override
    public void awaitRoom() throws InterruptedException {
        writer.awaitRoom();
    }

    @Override
    public boolean isBackedUp() {
        return writer.isBackedUp();
    }

    /** Whether the other end knows the frames that came after release 1.0.0. */
    public boolean isRevised() {
        return theirs != null;
    }

    public boolean isResumable() {
        return resumable;
    }

    /** Whether the connection is closed or broken, or several heartbeats are overdue. */
    public boolean isInTrouble() {
        return over.get()
                || stream.isBroken()
                || watch.quiet().compareTo(LONGEST_HEARTBEAT_PERIOD.multipliedBy(3)) >= 0;
    }

    public long heartbeatsHeard() {
        return heartbeats.get();
    }

    /** Waits until the connection is {@link #isInTrouble in trouble}, or has had a heartbeat that was not already on its way. */
    public void awaitSignOfLife() {
        for (long before = heartbeats.get(); heartbeats.get() < before + 2 && !isInTrouble(); ) {
            LockSupport.parkNanos(LivenessWatch.CHECK.toNanos() / 10);
        }
    }

    /** How long the other end waits for this one, if that is less than this end was told to wait. */
    public Optional<Duration> shorterPatience() {
        return Optional.ofNullable(theirs).map(Timeouts::total).filter(total -> total.compareTo(own.total()) < 0);
    }

    /** Has a close waited out like a silence, because the other end's process can be started again. */
    public void awaitRestarts() {
        awaitsRestart = resumable;
    }

    /** Whether the connection ended because the listener no longer knew it, as after a restart. */
    public boolean wasForgotten() {
        return redialler != null && redialler.wasForgotten();
    }

    /** Sends the reason, and closes as soon as the other end has read it. It does not wait. */
    @Override
    public void end(CloseReason closeReason) {
        if (over.compareAndSet(false, true)) {
            writer.finish(closeReason);
            Daemons.after(LINGER, this::close);
        }
    }

    @Override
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

    @Override
    public long bytesSent() {
        return writer.bytesWritten();
    }

    @Override
    public long bytesReceived() {
        return reader.bytesRead();
    }

    @Override
    public FramedConnection carrier() {
        return this;
    }

    public InetAddress localAddress() {
        return transport().socket.getLocalAddress();
    }

    public InetSocketAddress remoteAddress() {
        return (InetSocketAddress) transport().socket.getRemoteSocketAddress();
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

    void agree(Timeouts other) {
        theirs = other;
        watch = new LivenessWatch(own.silence(), own.limitWith(other));
    }

    void resumeByDialling(Redialler.Dial dial) {
        Redialler dialler = new Redialler(dial, stream, own.silence(), this::giveUp);
        redialler = dialler;
        onClose = dialler::stop;
        resumable = true;
        stream.allowResuming(writer.bytesWritten(), dialler::start);
    }

    void resumeWhenDialled(Runnable whenClosed) {
        onClose = whenClosed;
        resumable = true;
        stream.allowResuming(writer.bytesWritten(), () -> {});
    }

    /** Goes on over a socket on which the dialler has said how many bytes it has received. */
    void resume(Transport transport, long position) throws IOException {
        try {
            stream.resume(transport, () -> position);
        } catch (ProtocolException e) {
            giveUp(ConnectionErrors.describe(e, own.silence()));
        }
    }

    Transport transport() {
        return stream.transport();
    }

    void close() {
        writer.finish(null);
        stream.close();
        onClose.run();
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

    private void checkLiveness(Receiver receiver) {
        Daemons.after(LivenessWatch.CHECK, () -> {
            if (closed.getCount() > 0) {
                requireNonNull(reading).check();
                act(watch.check(reader.bytesRead(), stream.isClosedByPeer(), awaitsRestart), receiver);
                checkLiveness(receiver);
            }
        });
    }

    private void act(LivenessWatch.Finding finding, Receiver receiver) {
        switch (finding) {
            case NOTHING_NEW -> {}
            case MISSING, STILL_MISSING -> {
                if (finding == LivenessWatch.Finding.MISSING && redialler != null && !stream.isBroken()) {
                    redialler.start();
                }
                receiver.missing(watch.quiet(), limit().minus(watch.quiet()));
            }
            case BACK -> {
                if (redialler != null) {
                    redialler.silenceEnded();
                }
                receiver.back();
            }
            case SILENT_TOO_LONG -> giveUp(ConnectionErrors.describe(new SocketTimeoutException(), limit()));
            case CLOSED_FOR_GOOD -> close();
        }
    }

    private Duration limit() {
        return theirs == null ? own.silence() : own.limitWith(theirs);
    }

    private void giveUp(String reason) {
        lost = reason;
        close();
    }

    /** Reads until the connection ends, or until another thread has taken over. */
    private Optional<CloseReason> read(Receiver receiver) {
        ReadingThread thread = (ReadingThread) Thread.currentThread();
        try {
            while (!thread.isReplaced()) {
                FrameInput frame = reader.next(FrameOutput.LARGEST_FRAME);
                if (frame.type() == CloseReason.TYPE) {
                    return Optional.of(confirm(CloseReason.read(frame)));
                } else if (frame.type() == FrameWriter.HEARTBEAT) {
                    peerHasRead(frame.int64());
                } else if (!over.get()) {
                    receiver.frame(frame);
                }
                if (!reader.hasFrame(FrameOutput.LARGEST_FRAME)) {
                    acknowledgeIfDue();
                    receiver.caughtUp();
                    poll(receiver.polling());
                }
            }
            return Optional.empty();
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            return Optional.of(new CloseReason(
                    CloseReason.Kind.LOST, requireNonNullElse(lost, ConnectionErrors.describe(e, own.silence()))));
        }
    }

    /** Answers the last frame, or else the other end would take this end's close for a break, and try to resume. */
    private CloseReason confirm(CloseReason last) {
        if (resumable) {
            writer.send(CloseReason.BYE::write);
        }
        return last;
    }

    private void peerHasRead(long bytes) {
        heartbeats.incrementAndGet();
        stream.acknowledge(bytes);
        writer.peerHasRead(bytes);
    }

    /** The writer adds a heartbeat to any send when much has been read, and so to an empty one. */
    private void acknowledgeIfDue() {
        if (reader.bytesRead() - acknowledged > ACKNOWLEDGE_BYTES) {
            acknowledged = reader.bytesRead();
            writer.send(nothing -> {});
        }
    }

    private void poll(Duration time) throws IOException {
        if (!time.isZero()) {
            InputStream raw = transport().socket.getInputStream();
            for (long start = System.nanoTime(); raw.available() == 0 && System.nanoTime() - start < time.toNanos(); ) {
                Thread.onSpinWait();
            }
        }
    }
}
