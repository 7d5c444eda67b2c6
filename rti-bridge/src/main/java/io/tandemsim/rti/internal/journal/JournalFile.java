package io.tandemsim.rti.internal.journal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.internal.files.OwnerOnly;
import io.tandemsim.rti.internal.net.FrameInput;
import io.tandemsim.rti.internal.net.FrameOutput;
import io.tandemsim.rti.internal.protocol.EncodedMessages;
import io.tandemsim.rti.internal.protocol.Message;
import io.tandemsim.rti.internal.protocol.MessageCodec;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * One federate's dialogue with the RTI, on disk. It is a series of blocks, each with a checksum, so that a write that a crash has torn is
 * recognised and dropped. docs/protocol.md gives the format. Only {@link #force} may be called while another thread uses the file.
 */
final class JournalFile implements Closeable {
    static final int VERSION = 1;
    static final int PREAMBLE_SIZE = 12;

    private static final byte[] MAGIC = "TNDMJRNL".getBytes(US_ASCII);
    private static final int FULL_BLOCK = 256 << 10;

    final Path path;
    final FederateProgress progress = new FederateProgress();

    /** Not a channel, since an interrupt would close that. */
    private final RandomAccessFile file;

    private final FrameOutput block = new FrameOutput();
    private final BlockOutput blocks;
    private Message.Direction direction = Message.Direction.END;
    private Map<String, String> heading = Map.of();
    private long length;

    private JournalFile(Path path) throws IOException {
        this.path = path;
        this.file = new RandomAccessFile(path.toFile(), "rw");
        this.length = file.length();
        this.blocks = new BlockOutput(file);
    }

    static JournalFile create(Path path, Map<String, String> heading) throws IOException {
        JournalFile created = new JournalFile(OwnerOnly.createFile(path));
        created.file.write(preamble());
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

    /** Whether a file ends as {@link #writeFinished} leaves it. The rest is not read, since it may be gigabytes long. */
    static boolean isFinished(Path path) throws IOException {
        ByteArrayOutputStream lastBlock = new ByteArrayOutputStream();
        FrameOutput frames = new FrameOutput();
        MessageCodec.write(new Message.Finished(), frames);
        byte[] end = new byte[new BlockOutput(new DataOutputStream(lastBlock)).write(frames)];
        byte[] start = new byte[PREAMBLE_SIZE];
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
            if (file.length() < start.length + end.length) {
                return false;
            }
            file.readFully(start);
            file.seek(file.length() - end.length);
            file.readFully(end);
        }
        return Arrays.equals(start, preamble()) && Arrays.equals(end, lastBlock.toByteArray());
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
        turn(entry.direction());
        MessageCodec.write(entry.message(), block);
        progress.add(entry);
    }

    /** Adds a message from the federate, by copying the frame in which it came. */
    void appendFromFederate(Message message, FrameInput frame) {
        turn(Message.Direction.FROM_FEDERATE);
        frame.copyTo(block);
        progress.add(new Entry(true, message));
    }

    /** Adds messages to the federate, by copying the frames in which they go. */
    void appendToFederate(List<Message> messages, EncodedMessages frames) {
        if (!messages.isEmpty()) {
            turn(Message.Direction.TO_FEDERATE);
            frames.copyTo(block);
        }
        for (Message message : messages) {
            progress.add(new Entry(false, message));
        }
    }

    /** How many bytes have been written. */
    long length() {
        return length;
    }

    boolean isBlockFull() {
        return block.size() >= FULL_BLOCK;
    }

    /** Hands the block to the operating system, where it outlives this process. */
    void write() throws IOException {
        if (block.size() > 0) {
            length += blocks.write(block);
        }
    }

    /** Records that the federate has left, in a block of its own. */
    void writeFinished() throws IOException {
        turn(Message.Direction.FROM_FEDERATE);
        try {
            write();
        } finally {
            append(new Entry(true, new Message.Finished()));
        }
        write();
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

    private static byte[] preamble() {
        return ByteBuffer.allocate(PREAMBLE_SIZE).put(MAGIC).putInt(VERSION).array();
    }

    private void turn(Message.Direction next) {
        if (next != direction) {
            direction = next;
            MessageCodec.write(next, block);
        }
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
}
