package io.tandemsim.rti.internal.journal;

import io.tandemsim.rti.internal.protocol.Message;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Leads a federate through its journal. The federate is sent the same interactions and grants as before, so it must send the same in
 * return. The journal is sent ahead of the federate's answers, so a slow link costs no round trip for each grant.
 */
final class Replay implements Closeable {
    /** How many bytes of the dialogue may be under way at once. */
    private static final long MOST_UNDER_WAY = 1 << 20;

    /** A message that the federate must send, with its weight and that of all that was sent to draw it. */
    private record Expected(Message message, long weight) {}

    private final JournalReader reader;
    private final Position from;
    private final Deque<Expected> expected = new ArrayDeque<>();
    private Position read = Position.START;
    private @Nullable Entry heldReply;
    private long underWay;
    private long unanswered;

    /** Starts at a place that the federate has already reached. */
    Replay(JournalReader reader, Position from) {
        this.reader = reader;
        this.from = from;
    }

    /** The messages that the federate can be sent now. */
    List<Message> advance() throws IOException {
        List<Message> messages = new ArrayList<>();
        if (underWay > MOST_UNDER_WAY / 2) {
            return messages;
        }
        for (Entry entry = next(); entry != null; entry = underWay < MOST_UNDER_WAY ? next() : null) {
            if (entry.isReply() && !expected.isEmpty()) {
                heldReply = entry;
                break;
            }
            unanswered += entry.weight();
            if (entry.fromFederate()) {
                expected.add(new Expected(entry.message(), unanswered));
                underWay += unanswered;
                unanswered = 0;
            } else {
                messages.add(entry.message());
            }
        }
        return messages;
    }

    /** Whether, after {@link #advance}, the federate has been sent the whole journal and has repeated all of its own part. */
    boolean isOver() {
        return expected.isEmpty();
    }

    /** Takes what the federate must have sent next, according to the journal. */
    Message takeExpected() {
        Expected next = expected.remove();
        underWay -= next.weight();
        return next.message();
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    private @Nullable Entry next() throws IOException {
        Entry held = heldReply;
        if (held != null) {
            heldReply = null;
            return held;
        }
        for (Entry entry = reader.next(); entry != null; entry = reader.next()) {
            boolean passed = read.precedes(from, entry) || entry.message() instanceof Message.Finished;
            read = read.after(entry);
            if (!passed) {
                return entry;
            }
        }
        return null;
    }
}
