package io.tandemsim.dtss;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * A node's receiving side. It puts issues in pigeon holes, in an order that does not depend on which nodes sent them.
 */
final class IssueDispatcher {
    @SuppressWarnings("ArrayRecordComponent") // The array never changes, and a list for every issue would be slow.
    private record AddressedIssue(Issue issue, int[] holes) {}

    private record DelayedIssue(long due, long number, PigeonHole hole, Issue issue) {}

    private static final Comparator<AddressedIssue> ORDER = Comparator.comparing(AddressedIssue::issue, Issue.ORDER);

    private final List<PigeonHole> holes = new ArrayList<>();
    private final List<AddressedIssue> incoming = new ArrayList<>();
    private final PriorityQueue<DelayedIssue> delayed =
            new PriorityQueue<>(Comparator.comparingLong(DelayedIssue::due).thenComparingLong(DelayedIssue::number));
    private long delayedCount;

    /** Registers a pigeon hole, and returns the number by which publishers address it. */
    int add(PigeonHole hole) {
        holes.add(hole);
        return holes.size() - 1;
    }

    void accept(Issue issue, int[] holeNumbers) {
        incoming.add(new AddressedIssue(issue, holeNumbers));
    }

    /** Delivers the issues that are due by a frame: first the delayed issues, and then those that have just arrived. */
    void deliver(long frame) {
        while (!delayed.isEmpty() && delayed.element().due() <= frame) {
            DelayedIssue ready = delayed.remove();
            ready.hole().land(ready.issue());
        }
        incoming.sort(ORDER);
        for (AddressedIssue addressed : incoming) {
            Issue issue = addressed.issue();
            for (int number : addressed.holes()) {
                PigeonHole hole = holes.get(number);
                long due = Math.max(frame, issue.frame + 1 + issue.delay) + hole.wish.delay();
                hole.reserve(issue, frame);
                if (due == frame) {
                    hole.land(issue);
                } else {
                    delayed.add(new DelayedIssue(due, delayedCount++, hole, issue));
                }
            }
        }
        incoming.clear();
    }
}
