package io.tandemsim.rti.internal.fedpro;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;

/**
 * The responses and callbacks that a client has not yet acknowledged, which are sent again if it resumes, and a count of
 * the callbacks that it has not yet run.
 */
final class SentFrames {
    /** About how many bytes a frame takes in memory besides its own, here or in the client. */
    private static final int OVERHEAD = 128;

    /** Callbacks are counted off in batches of this many bytes, so that the count takes little memory itself. */
    private static final int BATCH = 32 << 10;

    private record Batch(int lastSequence, long bytesThrough) {}

    private final Deque<Frame> frames = new ArrayDeque<>();
    private final Deque<Batch> batches = new ArrayDeque<>();
    private long bytes;
    private int lastDiscarded = Frame.NONE;
    private long callbackBytes;
    private long batchedBytes;
    private long answeredBytes;

    void add(Frame frame) {
        frames.add(frame);
        bytes += frame.size() + OVERHEAD;
        if (frame.type() == Frame.CALLBACK) {
            callbackBytes += frame.size() + OVERHEAD;
            if (callbackBytes - batchedBytes >= BATCH) {
                batchedBytes = callbackBytes;
                batches.add(new Batch(frame.sequence(), callbackBytes));
            }
        }
    }

    /** The client has received everything up to this sequence number. */
    void acknowledge(int sequence) {
        while (!frames.isEmpty() && !Frame.isAfter(frames.element().sequence(), sequence)) {
            discardFirst();
        }
    }

    /** The client has run this callback, and so all those before it. */
    void answered(int sequence) {
        while (!batches.isEmpty() && !Frame.isAfter(batches.element().lastSequence(), sequence)) {
            answeredBytes = batches.remove().bytesThrough();
        }
    }

    /** Gives up the oldest frames, though the client may lack them, until the rest fit. The newest always stays. */
    void trimTo(long most) {
        while (bytes > most && frames.size() > 1) {
            discardFirst();
        }
    }

    /** Whether every frame after this sequence number is still here. */
    boolean hasAllAfter(int sequence) {
        return !Frame.isAfter(lastDiscarded, sequence);
    }

    Collection<Frame> frames() {
        return frames;
    }

    long bytes() {
        return bytes;
    }

    long unansweredBytes() {
        return callbackBytes - answeredBytes;
    }

    private void discardFirst() {
        Frame first = frames.remove();
        bytes -= first.size() + OVERHEAD;
        lastDiscarded = first.sequence();
    }
}
