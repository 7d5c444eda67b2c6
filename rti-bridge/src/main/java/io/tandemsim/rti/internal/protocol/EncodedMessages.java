package io.tandemsim.rti.internal.protocol;

import io.tandemsim.rti.internal.buffer.ByteSink;
import io.tandemsim.rti.internal.net.FrameInput;
import io.tandemsim.rti.internal.net.FrameOutput;
import java.util.List;

/** A batch of messages as frames. A batch that is both sent and kept is encoded once, and then copied. It is not thread-safe. */
public final class EncodedMessages {
    private final FrameOutput frames = new FrameOutput();
    private int count;

    /** Replaces the batch with these messages. */
    public void set(List<Message> messages) {
        clear();
        for (Message message : messages) {
            MessageCodec.write(message, frames);
        }
        count = messages.size();
    }

    /** Adds a message as it came. */
    public void add(FrameInput frame) {
        frame.copyTo(frames);
        count++;
    }

    public int count() {
        return count;
    }

    public void copyTo(ByteSink sink) {
        frames.copyTo(sink);
    }

    public void clear() {
        frames.clear();
        count = 0;
    }
}
