package io.tandemsim.rti.internal.net;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The writing half of a line. Sending never blocks, so a thread that reads one line can answer on any other, and a dead
 * peer holds up nobody. A small batch is written by its sender, which saves a hand-over; the rest go by a writer thread.
 */
final class Outbox {
    static final int HEARTBEAT = 1;

    /** Heartbeats say how much has been read. With no more than this unread, a write is sure to fit the socket. */
    private static final int DIRECT_BYTES = 64 << 10;

    static final int SOCKET_BUFFER = 256 << 10;
    private static final int BACKLOG_BYTES = 4 << 20;

    private final OutputStream out;
    private final LongSupplier bytesRead;
    private FrameOutput pending = new FrameOutput();
    private FrameOutput spare = new FrameOutput();
    private boolean writing;
    private boolean finished;
    private long written;
    private long reported;
    private volatile long readByPeer;

    Outbox(OutputStream out, LongSupplier bytesRead) {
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

    /** Takes no more frames, and sends {@code last} if there is one. An abort overtakes what is waiting. */
    synchronized void finish(@Nullable Ending last) {
        if (!finished) {
            finished = true;
            if (last == null || last.kind() != Ending.Kind.BYE) {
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
        return pending.size() > BACKLOG_BYTES;
    }

    synchronized void awaitRoom() throws InterruptedException {
        while (isBackedUp() && !finished) {
            ReadingThread.aboutToWait();
            wait();
        }
    }

    /** The writer thread's life. {@code pulse} may add frames to each heartbeat. */
    void run(Duration interval, Consumer<FrameOutput> pulse) {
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
                            pulse.accept(pending);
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
            // The reader finds out why, and the peer may have left a better reason than this one.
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
