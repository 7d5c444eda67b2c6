package io.tandemsim.rti.internal.embedded;

import io.tandemsim.rti.LogicalTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Keeps every member's floor and GALT at the solution of
 *
 * <pre>
 * galt(m)  = least, over links u -> m, of floor(u) + lookahead(u -> m)
 * floor(m) = min(target(m), galt(m))   while m waits under NER
 *          = target(m)                 otherwise
 * </pre>
 *
 * <p>These are shortest paths. Every link moves time on by at least a step, so Dijkstra's method solves them, cycles of
 * zero lookahead included, and idle federates never have to creep forward on each other's promises.
 *
 * <p>A request only raises a target, and an interaction is never stamped below its receiver's GALT, so floors never
 * fall. A request therefore disturbs only the members whose shortest path runs through the requester, and only those
 * are worked out again (after Ramalingam and Reps). The cost does not grow with the rest of the federation.
 */
final class TimeBounds {
    private record Candidate(LogicalTime floor, Member member) implements Comparable<Candidate> {
        @Override
        public int compareTo(Candidate other) {
            return floor.compareTo(other.floor);
        }
    }

    /** Members whose floor is being worked out. */
    private final List<Member> unsettled = new ArrayList<>();

    private final PriorityQueue<Candidate> frontier = new PriorityQueue<>();

    /** Solves from nothing, after the graph has changed. */
    void recompute(Collection<Member> members) {
        unsettled.addAll(members);
        solve(members);
    }

    /** Solves again after a request, and returns the members whose GALT may have risen. */
    List<Member> raise(Member requester) {
        List<Member> reached = new ArrayList<>();
        unsettled.add(requester);
        for (int i = 0; i < unsettled.size(); i++) {
            Member from = unsettled.get(i);
            for (Member.Edge edge : from.downstream) {
                Member to = edge.to();
                // Each member has one limiter, so none is reached twice.
                if (from.equals(to.limiter)) {
                    reached.add(to);
                    if (!to.equals(requester)
                            && to.canBeWokenEarly()
                            && to.galt().isBefore(to.target())) {
                        unsettled.add(to);
                    }
                }
            }
        }
        solve(reached);
        return reached;
    }

    private void solve(Collection<Member> reached) {
        // Start too high, from what each member would do if left alone, and let the links bring that down.
        for (Member member : unsettled) {
            member.floor = member.target();
        }
        for (Member member : reached) {
            member.setGalt(LogicalTime.NEVER);
            member.limiter = null;
            for (Member.Edge edge : member.upstream) {
                tighten(edge);
            }
        }
        for (Member member : unsettled) {
            lowerFloor(member);
        }
        unsettled.clear();
        while (!frontier.isEmpty()) {
            Candidate next = frontier.remove();
            if (next.floor().equals(next.member().floor)) {
                for (Member.Edge edge : next.member().downstream) {
                    if (tighten(edge)) {
                        lowerFloor(edge.to());
                    }
                }
            }
        }
    }

    private static boolean tighten(Member.Edge edge) {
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

    private void lowerFloor(Member member) {
        if (member.canBeWokenEarly() && member.galt().isBefore(member.floor)) {
            member.floor = member.galt();
            frontier.add(new Candidate(member.floor, member));
        }
    }
}
