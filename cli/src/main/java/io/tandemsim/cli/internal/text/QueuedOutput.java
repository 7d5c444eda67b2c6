package io.tandemsim.cli.internal.text;

import static java.util.Objects.requireNonNull;

import io.tandemsim.rti.internal.files.OwnerOnly;
import io.tandemsim.rti.internal.thread.Daemons;
import io.tandemsim.rti.internal.thread.Uninterruptibly;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * An output stream whose writers never wait for its reader. A thread of its own passes the bytes on, so a terminal that
 * is paused, or a pipe that is full, holds up nothing else. What does not fit in a fixed buffer waits in a temporary file.
 * Any thread may use it.
 */
public final class QueuedOutput extends OutputStream {
    private static final int BUFFER_SIZE = 1 << 17;
    private static final int CHUNK_SIZE = 1 << 15;

    /** A reader that takes longer than this over one chunk counts as paused. */
    private static final Duration PAUSED_AFTER = Duration.ofMillis(200);

    private final OutputStream target;
    private final Path overflowFolder;
    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_SIZE);
    private @Nullable RandomAccessFile overflow;
    private long overflowRead;
    private long overflowWritten;
    private @Nullable Thread printer;
    private boolean printing;
    private long printingSince;

    /** Why the target takes no more. */
    private @Nullable IOException broken;

    /** Why some bytes were dropped, because neither the buffer nor the file had room. */
    private @Nullable IOException dropped;

    public QueuedOutput(OutputStream target, Path overflowFolder) {
        this.target = target;
        this.overflowFolder = overflowFolder;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    /** Throws if an earlier write has failed, or if there is no room for these bytes. */
    @Override
    public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
        if (broken != null) {
            throw broken;
        }
        if (overflowWritten == 0 && length <= buffer.remaining()) {
            buffer.put(bytes, offset, length);
        } else {
            spill(bytes, offset, length);
        }
        if (printer == null) {
            printer = Daemons.start("printer", this::print);
        }
        notifyAll();
    }

    /** Waits until all that has been written has been passed on, however long that takes. */
    public void drain() {
        Uninterruptibly.await(Uninterruptibly.FOR_EVER, nanos -> awaitEmpty(Uninterruptibly.FOR_EVER));
    }

    /** The same, but gives up if the reader is paused. */
    public void drainUnlessPaused() {
        Uninterruptibly.await(PAUSED_AFTER, nanos -> awaitEmpty(PAUSED_AFTER));
    }

    /** Why some of what was written has not reached the target, if so. */
    public synchronized Optional<IOException> failure() {
        return Optional.ofNullable(broken != null ? broken : dropped);
    }

    private synchronized boolean awaitEmpty(Duration limit) throws InterruptedException {
        long start = printing ? printingSince : System.nanoTime();
        while (broken == null && (printing || hasQueued())) {
            long left = limit.toNanos() - (System.nanoTime() - start);
            if (left <= 0) {
                return false;
            }
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        return true;
    }

    private boolean hasQueued() {
        return buffer.position() > 0 || overflowWritten > 0;
    }

    /** The file is not a channel, since an interrupt would close a channel. */
    private void spill(byte[] bytes, int offset, int length) throws IOException {
        try {
            if (overflow == null) {
                File file = OwnerOnly.createTempFile(overflowFolder, "tandem-", ".out")
                        .toFile();
                overflow = new RandomAccessFile(file, "rw");
                // Only Windows refuses to delete a file that is open.
                if (!file.delete()) {
                    file.deleteOnExit();
                }
            }
            overflow.seek(overflowWritten);
            overflow.write(bytes, offset, length);
            overflowWritten += length;
        } catch (IOException e) {
            dropped = new IOException(
                    "it was not being read, and " + overflowFolder + " could not hold what was waiting", e);
            throw dropped;
        }
    }

    private void print() {
        byte[] chunk = new byte[CHUNK_SIZE];
        try {
            while (true) {
                target.write(chunk, 0, take(chunk));
                target.flush();
            }
        } catch (IOException e) {
            fail(e);
        } catch (InterruptedException e) {
            fail(new InterruptedIOException());
        }
    }

    /** Waits for bytes, and returns how many it has put in the chunk. The buffer's bytes are older than the file's. */
    private synchronized int take(byte[] chunk) throws IOException, InterruptedException {
        printing = false;
        notifyAll();
        while (!hasQueued()) {
            wait();
        }
        printing = true;
        printingSince = System.nanoTime();
        if (buffer.position() > 0) {
            int count = Math.min(chunk.length, buffer.position());
            buffer.flip().get(chunk, 0, count).compact();
            return count;
        }
        RandomAccessFile file = requireNonNull(overflow);
        int count = (int) Math.min(chunk.length, overflowWritten - overflowRead);
        file.seek(overflowRead);
        file.readFully(chunk, 0, count);
        overflowRead += count;
        if (overflowRead == overflowWritten) {
            overflowRead = 0;
            overflowWritten = 0;
            file.setLength(0);
        }
        return count;
    }

    private synchronized void fail(IOException cause) {
        broken = cause;
        notifyAll();
    }
}
