package io.tandemsim.rti.internal.embedded;

import io.tandemsim.rti.LogicalTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * Keeps every federate's floor and GALT at the solution of
 *
 * <pre>
 * galt(f)  = least, over links u -> f, of floor(u) + lookahead(u -> f)
 * floor(f) = min(target(f), galt(f))   while f waits under NER
 *          = target(f)                 otherwise
 * </pre>
 *
 * <p>These are shortest paths. Every link moves time on by at least a step, so Dijkstra's method solves them, cycles of
 * zero lookahead included, and idle federates never have to creep forward on each other's promises.
 *
 * <p>A request only raises a target, and an interaction is never stamped below its receiver's GALT, so floors never
 * fall. A request therefore disturbs only the federates whose shortest path runs through the requester, and only those
 * are worked out again (after Ramalingam and Reps). The cost does not grow with the rest of the federation.
 *
 * <p>In a long chain of idle federates, though, every request disturbs the whole of the rest. So a request may be given a limited
 * reach. The floors beyond it stay as they were, which is too low and therefore safe, until all are next worked out.
 */
final class TimeBounds {
    private record Candidate(LogicalTime floor, JoinedFederate federate) implements Comparable<Candidate> {
        @Override
        public int compareTo(Candidate other) {
            return floor.compareTo(other.floor);
        }
    }

    /** Federates whose floor is being worked out. */
    private final List<JoinedFederate> unsettled = new ArrayList<>();

    private final PriorityQueue<Candidate> frontier = new PriorityQueue<>();

    /** The queues from which edges have been taken while floors are worked out. */
    private final Queue<EdgeQueue> searched = new ArrayDeque<>();

    private final int reach;
    private boolean behind;

    /** {@code reach} is the most floors that one request may raise. */
    TimeBounds(int reach) {
        this.reach = reach;
    }

    /** Whether a request has run out of reach since this was last asked. */
    boolean takeBehind() {
        boolean was = behind;
        behind = false;
        return was;
    }

    /** Solves for all federates, after the graph has changed. */
    void recompute(Collection<JoinedFederate> federates) {
        unsettled.addAll(federates);
        solve(federates);
    }

    /** Solves again after a request, and returns the federates whose GALT may have risen. */
    List<JoinedFederate> raise(JoinedFederate requester) {
        List<JoinedFederate> reached = new ArrayList<>();
        unsettled.add(requester);
        for (int i = 0; i < unsettled.size(); i++) {
            JoinedFederate from = unsettled.get(i);
            for (JoinedFederate.Edge edge : from.downstream) {
                JoinedFederate to = edge.to();
                // Each federate has one limiter, so none is reached twice.
                if (from.equals(to.limiter)) {
                    reached.add(to);
                    if (!to.equals(requester)
                            && to.canBeWokenEarly()
                            && to.galt().isBefore(to.target())) {
                        if (unsettled.size() < reach) {
                            unsettled.add(to);
                        } else {
                            behind |= !to.downstream.isEmpty();
                        }
                    }
                }
            }
        }
        solve(reached);
        return reached;
    }

    private void solve(Collection<JoinedFederate> reached) {
        // Start too high, from what each federate would do if nothing were sent to it, and let the links lower that.
        for (JoinedFederate federate : unsettled) {
            federate.floor = federate.target();
        }
        for (JoinedFederate federate : reached) {
            findGalt(federate);
        }
        for (JoinedFederate federate : unsettled) {
            lowerFloor(federate);
        }
        unsettled.clear();
        while (!frontier.isEmpty()) {
            Candidate next = frontier.remove();
            if (next.floor().equals(next.federate().floor)) {
                for (JoinedFederate.Edge edge : next.federate().downstream) {
                    if (tighten(edge)) {
                        lowerFloor(edge.to());
                    }
                }
            }
        }
        while (!searched.isEmpty()) {
            searched.remove().putBack();
        }
    }

    private void findGalt(JoinedFederate federate) {
        federate.setGalt(LogicalTime.NEVER);
        federate.limiter = null;
        EdgeQueue queue = federate.upstreamQueue;
        if (queue == null) {
            for (JoinedFederate.Edge edge : federate.upstream) {
                tighten(edge);
            }
            return;
        }
        searched.add(queue);
        for (JoinedFederate.Edge edge; (edge = queue.takeBefore(federate.galt())) != null; ) {
            tighten(edge);
        }
    }

    private static boolean tighten(JoinedFederate.Edge edge) {
        if (edge.isSurelyNotBefore(edge.to().galt())) {
            return false;
        }
        LogicalTime earliest = edge.earliest();
        if (!earliest.isBefore(edge.to().galt())) {
            return false;
        }
        edge.to().setGalt(earliest);
        edge.to().limiter = edge.from();
        return true;
    }

    private void lowerFloor(JoinedFederate federate) {
        if (federate.canBeWokenEarly() && federate.galt().isBefore(federate.floor)) {
            federate.floor = federate.galt();
            frontier.add(new Candidate(federate.floor, federate));
        }
    }
}
