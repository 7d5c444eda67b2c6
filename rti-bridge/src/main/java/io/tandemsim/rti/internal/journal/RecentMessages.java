package io.tandemsim.rti.internal.journal;

import io.tandemsim.rti.internal.buffer.ReplayBuffer;
import io.tandemsim.rti.internal.net.FrameOutput;
import io.tandemsim.rti.internal.protocol.EncodedMessages;
import io.tandemsim.rti.internal.protocol.Message;
import io.tandemsim.rti.internal.protocol.MessageCodec;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The end of a federate's dialogue with the RTI, as the federate keeps it. The RTI does not wait for its disk before it answers, so a crash
 * can cost the journal its last moments. The federates then hand those back. They are kept as frames, since so many objects would keep the
 * garbage collector busy. It is not thread-safe.
 */
public final class RecentMessages {
    /** The least number of bytes between two cuts. */
    static final int CUT_SPACING = 16 << 10;

    /** A place between two batches, at which the older frames can be cut off. */
    private record Cut(long offset, Position position) {}

    private final ReplayBuffer frames = new ReplayBuffer(0);
    private final FrameOutput direction = new FrameOutput();
    private final Deque<Cut> laterCuts = new ArrayDeque<>();
    private Cut start = new Cut(0, Position.ADMITTED);
    private Position end = Position.ADMITTED;
    private Position durable = Position.ADMITTED;

    public void sent(EncodedMessages batch) {
        add(Message.Direction.FROM_FEDERATE, batch, new Position(end.sent() + batch.count(), end.received()));
    }

    public void received(EncodedMessages batch) {
        add(Message.Direction.TO_FEDERATE, batch, new Position(end.sent(), end.received() + batch.count()));
    }

    /** Forgets what was durable at the report before this one. Keeping a little more covers a disk that confirms a write too early. */
    public void nowDurable(Message.Durable report) {
        Position reported = new Position(report.sent(), report.received());
        if (reported.equals(durable)) {
            return;
        }
        while (!laterCuts.isEmpty() && laterCuts.getFirst().position().isWithin(durable)) {
            cutOffOldest();
        }
        durable = reported;
    }

    /** Writes what is to be sent first on a connection to an RTI that has been started again. */
    public void handBack(long run, FrameOutput out) {
        MessageCodec.write(
                new Message.Rejoin(
                        run, start.position().sent(), start.position().received()),
                out);
        byte[] kept = frames.copy(start.offset(), frames.size());
        out.append(kept, 0, kept.length);
        MessageCodec.write(Message.Direction.END, out);
    }

    private void add(Message.Direction way, EncodedMessages batch, Position after) {
        direction.clear();
        MessageCodec.write(way, direction);
        direction.copyTo(frames);
        batch.copyTo(frames);
        end = after;
        Cut last = laterCuts.isEmpty() ? start : laterCuts.getLast();
        if (frames.end() - last.offset() >= CUT_SPACING) {
            laterCuts.add(new Cut(frames.end(), end));
        }
        // The buffer drops its oldest bytes when it is full, as it is if the RTI's disk hangs.
        while (!frames.reaches(start.offset())) {
            cutOffOldest();
        }
    }

    private void cutOffOldest() {
        start = laterCuts.remove();
        frames.acknowledge(start.offset());
    }
}
