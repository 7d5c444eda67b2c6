package io.tandemsim.rti.internal.journal;

import io.tandemsim.rti.internal.net.FrameOutput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/** Writes frames as the blocks that {@link BlockInput} reads. */
final class BlockOutput {
    static final int HEADER_SIZE = 8;

    private static final int LARGEST_KEPT_BUFFER = 1 << 20;

    private final DataOutput file;
    private ByteBuffer block = ByteBuffer.allocate(0);

    BlockOutput(DataOutput file) {
        this.file = file;
    }

    /** Writes the frames as one block, with one system call, and empties {@code frames}. Returns the block's size. */
    int write(FrameOutput frames) throws IOException {
        int room = HEADER_SIZE + DeltaCoding.largestSize(frames.size());
        if (block.capacity() < room || block.capacity() > LARGEST_KEPT_BUFFER) {
            block = ByteBuffer.allocate(room);
        }
        frames.copyTo((bytes, offset, length) ->
                block.position(DeltaCoding.encode(bytes, offset, length, block.array(), HEADER_SIZE)));
        frames.clear();
        int size = block.position() - HEADER_SIZE;
        block.putInt(0, size).putInt(Integer.BYTES, checksum(block.array(), HEADER_SIZE, size));
        file.write(block.array(), 0, block.position());
        return block.position();
    }

    static int checksum(byte[] bytes, int offset, int count) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, offset, count);
        return (int) crc.getValue();
    }
}
