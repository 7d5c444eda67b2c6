package io.tandemsim.rti.internal.cmb;

import io.tandemsim.rti.LogicalTime;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The timestamps sent over a link that its receiver has not yet reported passing. Sender and receiver each keep an
 * identical copy.
 */
final class LinkBacklog {
    private final Deque<LogicalTime> stamps = new ArrayDeque<>();
    private LogicalTime reached = LogicalTime.ZERO;

    void add(LogicalTime stamp) {
        stamps.add(stamp);
    }

    void reach(LogicalTime time) {
        reached = time;
        while (!stamps.isEmpty() && !stamps.getFirst().isAfter(time)) {
            stamps.remove();
        }
    }

    LogicalTime reached() {
        return reached;
    }

    int size() {
        return stamps.size();
    }
}
