package io.tandemsim.rti.internal.journal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.internal.files.OwnerOnly;
import io.tandemsim.rti.internal.net.FrameOutput;
import io.tandemsim.rti.internal.protocol.Message;
import io.tandemsim.rti.internal.protocol.MessageCodec;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.CRC32C;

/**
 * One federate's dialogue with the RTI, on disk. It is a series of blocks, each with a checksum, so that a write that a crash has torn is
 * recognised and dropped. docs/protocol.md gives the format. Only {@link #force} may be called while another thread uses the file.
 */
final class JournalFile implements Closeable {
    static final int VERSION = 1;
    static final int PREAMBLE_SIZE = 12;
    static final int BLOCK_HEADER_SIZE = 8;

    private static final byte[] MAGIC = "TNDMJRNL".getBytes(US_ASCII);
    private static final int FULL_BLOCK = 256 << 10;

    final Path path;
    final FederateProgress progress = new FederateProgress();

    /** Not a channel, since an interrupt would close that. */
    private final RandomAccessFile file;

    private final FrameOutput block = new FrameOutput();
    private final OutputStream blockWriter = new BlockWriter();
    private Message.Direction direction = Message.Direction.END;
    private Map<String, String> heading = Map.of();
    private long length;

    private JournalFile(Path path) throws IOException {
        this.path = path;
        this.file = new RandomAccessFile(path.toFile(), "rw");
        this.length = file.length();
    }

    static JournalFile create(Path path, Map<String, String> heading) throws IOException {
        JournalFile created = new JournalFile(OwnerOnly.createFile(path));
        created.file.write(
                ByteBuffer.allocate(PREAMBLE_SIZE).put(MAGIC).putInt(VERSION).array());
        created.length = PREAMBLE_SIZE;
        created.heading = heading;
        MessageCodec.write(new Message.Terms(heading), created.block);
        return created;
    }

    /**
     * Reads a file through, and changes nothing in it.
     *
     * @throws RefusedException if it is not a journal that this release can read
     */
    static JournalFile open(Path path) throws IOException {
        JournalFile opened = new JournalFile(path);
        try {
            opened.readThrough();
            return opened;
        } catch (IOException | RuntimeException e) {
            opened.close();
            throw e;
        }
    }

    /** Cuts off what a crash has left incomplete, so that more can be appended. Returns how many bytes that was. */
    long dropTornEnd() throws IOException {
        long torn = file.length() - length;
        file.setLength(length);
        file.seek(length);
        return torn;
    }

    Map<String, String> heading() {
        return heading;
    }

    /** Adds an entry to the block that {@link #write} will write. */
    void append(Entry entry) {
        if (entry.direction() != direction) {
            direction = entry.direction();
            MessageCodec.write(direction, block);
        }
        MessageCodec.write(entry.message(), block);
        progress.add(entry);
    }

    boolean isBlockFull() {
        return block.size() >= FULL_BLOCK;
    }

    /** Hands the block to the operating system, where it outlives this process. */
    void write() throws IOException {
        if (block.size() > 0) {
            block.drainTo(blockWriter);
        }
    }

    /** Waits until what has been written is on the disk, where it outlives this machine's power. */
    void force() throws IOException {
        file.getFD().sync();
    }

    /** Reads from the start. The reader also sees whatever is written later. */
    JournalReader reader() throws IOException {
        return new JournalReader(path, () -> length);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    static int checksum(byte[] bytes, int offset, int count) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, offset, count);
        return (int) crc.getValue();
    }

    private void readThrough() throws IOException {
        if (length < PREAMBLE_SIZE) {
            return;
        }
        byte[] magic = new byte[MAGIC.length];
        file.readFully(magic);
        if (!Arrays.equals(magic, MAGIC)) {
            throw new RefusedException(path + " is not a journal of Tandem's. Give --journal another folder");
        }
        int version = file.readInt();
        if (version != VERSION) {
            throw new RefusedException(
                    path + " is a journal of format version " + version + ", and this Tandem reads version " + VERSION
                            + ". Use the release that wrote it, or delete the journal to start afresh");
        }
        try (JournalReader reader = reader()) {
            for (Entry entry = reader.next(); entry != null; entry = reader.next()) {
                progress.add(entry);
            }
            heading = reader.heading();
            length = reader.position();
        }
    }

    /** Writes a block's header and contents with one system call. */
    private final class BlockWriter extends OutputStream {
        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int count) throws IOException {
            file.write(ByteBuffer.allocate(BLOCK_HEADER_SIZE + count)
                    .putInt(count)
                    .putInt(checksum(bytes, offset, count))
                    .put(bytes, offset, count)
                    .array());
            length += BLOCK_HEADER_SIZE + count;
        }
    }
}
