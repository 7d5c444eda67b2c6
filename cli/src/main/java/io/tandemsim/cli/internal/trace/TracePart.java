package io.tandemsim.cli.internal.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tandemsim.cli.internal.files.FileErrors;
import io.tandemsim.csp.Trace;
import io.tandemsim.ets.Entity;
import io.tandemsim.rti.LogicalTime;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * One federate's part of a trace, on disk. It is a series of chunks, each a logical time followed by the CSV rows at
 * that time.
 */
public final class TracePart {
    private static final int LARGEST_CHUNK = 1 << 16;
    private static final int HEADER_SIZE = Long.BYTES + 2 * Integer.BYTES;

    private TracePart() {}

    /**
     * Writes a part. Recording and closing are synchronized, because a failed run may close the writer while its
     * federate is still in a long event.
     */
    public static final class Writer implements Trace, Closeable {
        private final OutputStream out;
        private final TraceRows rows;
        private final StringBuilder chunk = new StringBuilder();
        private final ByteBuffer header = ByteBuffer.allocate(HEADER_SIZE);
        private LogicalTime chunkTime = LogicalTime.ZERO;

        public Writer(Path file, TraceRows rows) {
            this.rows = rows;
            try {
                this.out = new BufferedOutputStream(Files.newOutputStream(file));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public synchronized void record(LogicalTime time, String block, Event event, Entity entity, String peer) {
            if (!time.equals(chunkTime) || chunk.length() > LARGEST_CHUNK) {
                try {
                    writeChunk();
                } catch (IOException e) {
                    throw new UncheckedIOException("cannot write the trace: " + FileErrors.describe(e), e);
                }
                chunkTime = time;
            }
            rows.append(chunk, time.ticks(), block, event, entity, peer);
        }

        @Override
        public synchronized void close() throws IOException {
            writeChunk();
            out.close();
        }

        void discard() {
            try {
                out.close();
            } catch (IOException e) {
                // The part is about to be deleted, so a failed write does not matter.
            }
        }

        private void writeChunk() throws IOException {
            if (!chunk.isEmpty()) {
                byte[] text = chunk.toString().getBytes(UTF_8);
                header.clear()
                        .putLong(chunkTime.ticks())
                        .putInt(chunkTime.step())
                        .putInt(text.length);
                out.write(header.array());
                out.write(text);
                chunk.setLength(0);
            }
        }
    }

    /** Reads a part. Readers are ordered by where their current chunk belongs in the merged trace. */
    static final class Reader implements Comparable<Reader>, Closeable {
        private final DataInputStream in;
        private final int federate;
        private final boolean mayBeCutShort;
        private final ByteBuffer header = ByteBuffer.allocate(HEADER_SIZE);
        private LogicalTime time = LogicalTime.ZERO;
        private byte[] text = new byte[0];

        Reader(Path file, int federate, boolean mayBeCutShort) throws IOException {
            this.in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)));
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

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
