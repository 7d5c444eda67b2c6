package io.tandemsim.rti.internal.net;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The writing half of a connection. Sending never blocks, so a thread that reads one connection can answer on any
 * other, and a dead peer holds up nobody. The sending thread writes a small batch itself, which saves a thread switch.
 * A writer thread writes the rest.
 */
final class FrameWriter {
    static final int HEARTBEAT = 1;

    /**
     * The peer's heartbeats say how many bytes it has read. With no more than this unread, a write is sure to fit the
     * socket.
     */
    static final int DIRECT_BYTES = 64 << 10;

    static final int SOCKET_BUFFER = 256 << 10;

    private final OutputStream out;
    private final LongSupplier bytesRead;
    private FrameOutput pending = new FrameOutput();
    private FrameOutput spare = new FrameOutput();
    private boolean writing;
    private boolean finished;
    private long written;
    private long reported;
    private volatile long readByPeer;

    FrameWriter(OutputStream out, LongSupplier bytesRead) {
        this.out = out;
        this.bytesRead = bytesRead;
    }

    void send(Consumer<FrameOutput> frames) {
        FrameOutput batch;
        synchronized (this) {
            if (finished) {
                return;
            }
            frames.accept(pending);
            if (bytesRead.getAsLong() - reported > DIRECT_BYTES / 4) {
                heartbeat();
            }
            if (writing || written - readByPeer + pending.size() > DIRECT_BYTES) {
                notifyAll();
                return;
            }
            batch = take();
        }
        write(batch);
    }

    /**
     * Takes no more frames, and sends {@code last} if there is one. Frames that still wait are dropped, unless the
     * close is orderly.
     */
    synchronized void finish(@Nullable CloseReason last) {
        if (!finished) {
            finished = true;
            if (last == null || last.kind() != CloseReason.Kind.BYE) {
                pending.clear();
            }
            if (last != null) {
                last.write(pending);
            }
            notifyAll();
        }
    }

    void peerHasRead(long bytes) {
        readByPeer = bytes;
    }

    synchronized long bytesWritten() {
        return written;
    }

    synchronized boolean isBackedUp() {
        return pending.size() > FramedConnection.BACKLOG_BYTES;
    }

    synchronized void awaitRoom() throws InterruptedException {
        while (isBackedUp() && !finished) {
            ReadingThread.aboutToWait();
            wait();
        }
    }

    /** The writer thread's loop. {@code onHeartbeat} may add frames to each heartbeat. */
    void run(Duration interval, Consumer<FrameOutput> onHeartbeat) {
        long due = System.nanoTime() + interval.toNanos();
        try {
            while (true) {
                FrameOutput batch;
                synchronized (this) {
                    while (writing || pending.size() == 0) {
                        long left = due - System.nanoTime();
                        if (finished && pending.size() == 0) {
                            return;
                        } else if (left > 0) {
                            TimeUnit.NANOSECONDS.timedWait(this, left);
                        } else {
                            due = System.nanoTime() + interval.toNanos();
                            onHeartbeat.accept(pending);
                            heartbeat();
                        }
                    }
                    batch = take();
                    notifyAll();
                }
                write(batch);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void heartbeat() {
        reported = bytesRead.getAsLong();
        pending.begin(HEARTBEAT).int64(reported).end();
    }

    private FrameOutput take() {
        FrameOutput batch = pending;
        pending = spare;
        spare = batch;
        writing = true;
        written += batch.size();
        return batch;
    }

    private void write(FrameOutput batch) {
        try {
            batch.drainTo(out);
        } catch (IOException e) {
            // The reading thread reports the failure, since the peer may have sent a better reason than this exception.
            finish(null);
        }
        synchronized (this) {
            writing = false;
            if (pending.size() > 0) {
                notifyAll();
            }
        }
    }
}
