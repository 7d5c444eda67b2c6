package io.tandemsim.rti.internal.journal;

import io.tandemsim.rti.internal.net.FrameOutput;
import io.tandemsim.rti.internal.net.FrameReader;
import io.tandemsim.rti.internal.protocol.Message;
import io.tandemsim.rti.internal.protocol.MessageCodec;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Reads a journal file's entries in order. */
final class JournalReader implements Closeable {
    private final BlockInput blocks;
    private final FrameReader frames;
    private Message.Direction direction = Message.Direction.END;
    private Map<String, String> heading = Map.of();

    JournalReader(Path path, LongSupplier length) throws IOException {
        this.blocks = new BlockInput(path, length);
        this.frames = new FrameReader(blocks);
    }

    /** The next entry, or null if there is none yet. */
    @Nullable
    Entry next() throws IOException {
        while (frames.hasFrame(FrameOutput.LARGEST_FRAME) || blocks.hasMore()) {
            Message message = MessageCodec.read(frames.next(FrameOutput.LARGEST_FRAME));
            if (message instanceof Message.Direction turn) {
                direction = turn;
            } else if (direction != Message.Direction.END) {
                return new Entry(direction == Message.Direction.FROM_FEDERATE, message);
            } else if (message instanceof Message.Terms terms) {
                heading = terms.entries();
            }
        }
        return null;
    }

    /** What the file says of itself. It is known once the first entry has been read. */
    Map<String, String> heading() {
        return heading;
    }

    /** Where the last sound block ends. */
    long position() {
        return blocks.position();
    }

    @Override
    public void close() throws IOException {
        blocks.close();
    }
}
