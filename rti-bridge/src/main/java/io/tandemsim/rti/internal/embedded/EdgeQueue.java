package io.tandemsim.rti.internal.embedded;

import io.tandemsim.rti.LogicalTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The incoming edges of a federate that has many, in order of the earliest timestamp that each could carry when it was last looked at.
 * Floors never fall, so that is a lower bound, and the edge that sets GALT can be found without looking at them all.
 */
final class EdgeQueue {
    /** A federate with fewer edges than this has them searched one by one. */
    static final int FEWEST_EDGES = 64;

    private record Entry(LogicalTime bound, JoinedFederate.Edge edge) {}

    private final PriorityQueue<Entry> entries = new PriorityQueue<>(Comparator.comparing(Entry::bound));
    private final List<JoinedFederate.Edge> taken = new ArrayList<>();

    EdgeQueue(List<JoinedFederate.Edge> edges) {
        edges.forEach(edge -> entries.add(new Entry(LogicalTime.ZERO, edge)));
    }

    /** Takes out an edge that may carry a timestamp before this time, or returns null if there is none. */
    JoinedFederate.@Nullable Edge takeBefore(LogicalTime time) {
        if (entries.isEmpty() || !entries.element().bound().isBefore(time)) {
            return null;
        }
        JoinedFederate.Edge edge = entries.remove().edge();
        taken.add(edge);
        return edge;
    }

    /** Puts back the edges that were taken out. The floors must have been settled. */
    void putBack() {
        taken.forEach(edge -> entries.add(new Entry(edge.earliest(), edge)));
        taken.clear();
    }
}
