package io.tandemsim.rti.internal.journal;

import io.tandemsim.rti.internal.protocol.Message;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * The end of a federate's dialogue with the RTI, as the federate keeps it. The RTI does not wait for its disk before it answers, so a crash
 * can cost the journal its last moments. The federates then hand those back. It is not thread-safe.
 */
public final class RecentMessages {
    /** Beyond this the oldest messages are dropped. It is reached only if the RTI's disk hangs. */
    static final long MOST_BYTES = 64 << 20;

    private final Deque<Entry> entries = new ArrayDeque<>();
    private Position start = Position.ADMITTED;
    private Position durable = Position.ADMITTED;
    private long weight;

    public void sent(Message message) {
        add(new Entry(true, message));
    }

    public void received(Message message) {
        add(new Entry(false, message));
    }

    /** Forgets what was durable at the report before this one. Keeping a little more covers a disk that confirms a write too early. */
    public void nowDurable(Message.Durable report) {
        if (report.sent() == durable.sent() && report.received() == durable.received()) {
            return;
        }
        while (!entries.isEmpty() && start.precedes(durable, entries.getFirst())) {
            dropOldest();
        }
        durable = new Position(report.sent(), report.received());
    }

    /** What to send first on a connection to an RTI that has been started again. */
    public List<Message> handBack(long run) {
        List<Message> messages = new ArrayList<>();
        messages.add(new Message.Rejoin(run, start.sent(), start.received()));
        Message.Direction direction = Message.Direction.END;
        for (Entry entry : entries) {
            if (entry.direction() != direction) {
                direction = entry.direction();
                messages.add(direction);
            }
            messages.add(entry.message());
        }
        messages.add(Message.Direction.END);
        return messages;
    }

    private void add(Entry entry) {
        entries.add(entry);
        weight += entry.weight();
        while (weight > MOST_BYTES) {
            dropOldest();
        }
    }

    private void dropOldest() {
        Entry oldest = entries.remove();
        weight -= oldest.weight();
        start = start.after(oldest);
    }
}
