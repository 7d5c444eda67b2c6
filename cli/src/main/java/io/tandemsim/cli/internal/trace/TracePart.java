package io.tandemsim.cli.internal.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tandemsim.csp.Trace;
import io.tandemsim.cspe.internal.executive.Event;
import io.tandemsim.ets.Entity;
import io.tandemsim.rti.LogicalTime;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * One federate's part of a trace, on disk. It is a series of chunks, each a logical time followed by the CSV rows at
 * that time. The file is open only while a buffer is written or read, since there may be more federates than a process
 * may have open files.
 */
final class TracePart {
    private static final int LARGEST_CHUNK = 1 << 16;
    private static final int HEADER_SIZE = Long.BYTES + 2 * Integer.BYTES;

    private static final int SMALLEST_BUFFER = 1 << 12;
    private static final int LARGEST_BUFFER = 1 << 16;
    private static final int ALL_BUFFERS = 1 << 22;

    private TracePart() {}

    /** The size of each part's buffer, when there are this many. */
    static int bufferSize(int parts) {
        return Math.max(SMALLEST_BUFFER, Math.min(LARGEST_BUFFER, ALL_BUFFERS / parts));
    }

    /**
     * Writes a part. Recording and closing are synchronized, because a failed run may close the writer while its
     * federate is still in a long event.
     */
    static final class Writer implements Trace {
        private final Path file;
        private final TraceRows rows;
        private final int bufferSize;
        private final Consumer<IOException> failed;
        private final StringBuilder chunk = new StringBuilder();
        private final ByteBuffer header = ByteBuffer.allocate(HEADER_SIZE);
        private final ByteArrayOutputStream buffer = new ByteArrayOutputStream();
        private LogicalTime chunkTime = LogicalTime.ZERO;

        /** It grows to the buffer's size, so that a slow federate that is killed has lost few rows. */
        private int flushAt = SMALLEST_BUFFER;

        private boolean closed;

        /** If the file cannot be written, {@code failed} is told once, and the federate runs on with no trace. */
        Writer(Path file, TraceRows rows, int bufferSize, Consumer<IOException> failed) {
            this.file = file;
            this.rows = rows;
            this.bufferSize = bufferSize;
            this.failed = failed;
            flush(StandardOpenOption.CREATE, StandardOpenOption.TRUNCATE_EXISTING);
        }

        @Override
        public synchronized void record(LogicalTime time, String block, Event event, Entity entity, String peer) {
            if (closed) {
                return;
            }
            if (!time.equals(chunkTime) || chunk.length() > LARGEST_CHUNK) {
                endChunk();
                chunkTime = time;
                if (buffer.size() >= flushAt) {
                    flush(StandardOpenOption.APPEND);
                    flushAt = Math.min(bufferSize, 2 * flushAt);
                }
            }
            rows.append(chunk, time.ticks(), block, event, entity, peer);
        }

        synchronized void close() {
            if (!closed) {
                endChunk();
                flush(StandardOpenOption.APPEND);
                closed = true;
            }
        }

        synchronized void discard() {
            closed = true;
        }

        private void endChunk() {
            // Memory may have run out in the middle of a row.
            chunk.setLength(chunk.lastIndexOf("\n") + 1);
            if (!chunk.isEmpty()) {
                byte[] text = chunk.toString().getBytes(UTF_8);
                header.clear()
                        .putLong(chunkTime.ticks())
                        .putInt(chunkTime.step())
                        .putInt(text.length);
                byte[] whole = Arrays.copyOf(header.array(), HEADER_SIZE + text.length);
                System.arraycopy(text, 0, whole, HEADER_SIZE, text.length);
                buffer.writeBytes(whole);
                chunk.setLength(0);
            }
        }

        private void flush(StandardOpenOption... how) {
            try (OutputStream out = Files.newOutputStream(file, how)) {
                buffer.writeTo(out);
                buffer.reset();
            } catch (IOException e) {
                closed = true;
                failed.accept(e);
            }
        }
    }

    /** Reads a part. Readers are ordered by where their current chunk belongs in the merged trace. */
    static final class Reader implements Comparable<Reader> {
        private final DataInputStream in;
        private final int federate;
        private final boolean mayBeCutShort;
        private final ByteBuffer header = ByteBuffer.allocate(HEADER_SIZE);
        private LogicalTime time = LogicalTime.ZERO;
        private byte[] text = new byte[0];

        Reader(Path file, int federate, int bufferSize, boolean mayBeCutShort) {
            this.in = new DataInputStream(new BufferedInputStream(new ReopeningInput(file), bufferSize));
            this.federate = federate;
            this.mayBeCutShort = mayBeCutShort;
        }

        /** Moves to the next chunk, and says whether there is one. */
        boolean advance() throws IOException {
            try {
                return readChunk();
            } catch (EOFException e) {
                if (mayBeCutShort) {
                    return false;
                }
                throw e;
            }
        }

        private boolean readChunk() throws IOException {
            int first = in.read();
            if (first < 0) {
                return false;
            }
            header.clear().put(0, (byte) first);
            in.readFully(header.array(), 1, HEADER_SIZE - 1);
            time = new LogicalTime(header.getLong(), header.getInt());
            text = new byte[header.getInt()];
            in.readFully(text);
            return true;
        }

        void copyTo(OutputStream out) throws IOException {
            out.write(text);
        }

        @Override
        public int compareTo(Reader other) {
            int order = time.compareTo(other.time);
            return order != 0 ? order : Integer.compare(federate, other.federate);
        }
    }

    /** Reads a file that it opens anew for each call. */
    private static final class ReopeningInput extends InputStream {
        private final Path file;
        private long position;

        ReopeningInput(Path file) {
            this.file = file;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
                in.seek(position);
                int count = in.read(bytes, offset, length);
                position += Math.max(0, count);
                return count;
            }
        }
    }
}
