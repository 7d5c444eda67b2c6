package io.tandemsim.rti.internal.journal;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.function.LongSupplier;

/** Reads the contents of a journal file's blocks as one stream. It ends at the first block that is incomplete or fails its checksum. */
final class BlockInput extends InputStream {
    private final DataInputStream file;
    private final LongSupplier length;
    private ByteBuffer block = ByteBuffer.allocate(0);
    private long position = JournalFile.PREAMBLE_SIZE;

    /** {@code length} gives the file's length, which may grow while it is being read. */
    BlockInput(Path path, LongSupplier length) throws IOException {
        this.file = new DataInputStream(new BufferedInputStream(new FileInputStream(path.toFile()), 64 << 10));
        this.length = length;
        file.skipNBytes(position);
    }

    /** Where the last sound block ends. */
    long position() {
        return position;
    }

    boolean hasMore() throws IOException {
        if (block.hasRemaining()) {
            return true;
        }
        long room = length.getAsLong() - position - BlockOutput.HEADER_SIZE;
        if (room <= 0) {
            return false;
        }
        int size = file.readInt();
        int checksum = file.readInt();
        if (size <= 0 || size > room) {
            return false;
        }
        byte[] bytes = file.readNBytes(size);
        if (BlockOutput.checksum(bytes, 0, bytes.length) != checksum) {
            return false;
        }
        block = ByteBuffer.wrap(DeltaCoding.decode(ByteBuffer.wrap(bytes)));
        position += BlockOutput.HEADER_SIZE + size;
        return true;
    }

    @Override
    public int read() throws IOException {
        return hasMore() ? Byte.toUnsignedInt(block.get()) : -1;
    }

    @Override
    public int read(byte[] bytes, int offset, int most) throws IOException {
        if (!hasMore()) {
            return -1;
        }
        int count = Math.min(most, block.remaining());
        block.get(bytes, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
