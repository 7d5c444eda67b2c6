package io.tandemsim.rti.internal.time;

import io.tandemsim.rti.Grant;
import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.internal.backend.Callback;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Predicate;

/**
 * Messages that wait for a constrained federate, ordered by timestamp, then sender, then order of sending. The
 * order never depends on wall time.
 */
public final class TimestampQueue {
    private record Queued(LogicalTime time, Callback message, String sender, long number)
            implements Comparable<Queued> {
        @Override
        public int compareTo(Queued other) {
            int order = time.compareTo(other.time);
            if (order == 0) {
                order = sender.compareTo(other.sender);
            }
            return order != 0 ? order : Long.compare(number, other.number);
        }
    }

    private final PriorityQueue<Queued> queue = new PriorityQueue<>();
    private long added;

    public void add(Interaction interaction, String sender) {
        add(interaction.time(), new Callback.Receive(interaction), sender);
    }

    public void add(LogicalTime time, Callback message, String sender) {
        queue.add(new Queued(time, message, sender, added++));
    }

    /** Removes the first message of a queue that holds only interactions. */
    public Interaction remove() {
        return ((Callback.Receive) removeMessage()).interaction();
    }

    public Callback removeMessage() {
        return queue.remove().message();
    }

    /** Drops the messages that are no longer wanted, and returns whether there were any. */
    public boolean discard(Predicate<Callback> unwanted) {
        return queue.removeIf(queued -> unwanted.test(queued.message()));
    }

    public int size() {
        return queue.size();
    }

    /** The least timestamp, or {@link LogicalTime#NEVER}. */
    public LogicalTime firstTime() {
        Queued first = queue.peek();
        return first == null ? LogicalTime.NEVER : first.time();
    }

    /**
     * Adds the callbacks for a grant to {@code callbacks}: every interaction up to the granted time, then those up to
     * {@code safe}, then the grant. The window is cut short when it grows large, but never between equal timestamps.
     */
    public Grant grant(LogicalTime time, LogicalTime safe, int largestWindow, List<Callback> callbacks) {
        LogicalTime horizon = safe;
        LogicalTime last = time;
        for (int delivered = 0; !queue.isEmpty() && !firstTime().isAfter(safe); delivered++) {
            if (delivered >= largestWindow && firstTime().isAfter(last)) {
                horizon = firstTime().previous();
                break;
            }
            last = LogicalTime.max(last, firstTime());
            callbacks.add(removeMessage());
        }
        Grant grant = new Grant(time, horizon);
        callbacks.add(new Callback.Granted(grant));
        return grant;
    }
}
