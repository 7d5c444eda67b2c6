package io.tandemsim.dtss;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** A node's receiving side: it puts issues in pigeon holes, in an order that owes nothing to the nodes they came from. */
final class IssueDispatcher {
    @SuppressWarnings("ArrayRecordComponent") // Nothing changes it, and there is one for every issue.
    private record Letter(Issue issue, int[] holes) {}

    private record Delayed(long due, long number, PigeonHole hole, Issue issue) {}

    private static final Comparator<Letter> ORDER = Comparator.comparing(Letter::issue, Issue.ORDER);

    private final List<PigeonHole> holes = new ArrayList<>();
    private final List<Letter> letters = new ArrayList<>();
    private final PriorityQueue<Delayed> delayed =
            new PriorityQueue<>(Comparator.comparingLong(Delayed::due).thenComparingLong(Delayed::number));
    private long numbers;

    /** Returns the number by which other nodes will know the pigeon hole. */
    int add(PigeonHole hole) {
        holes.add(hole);
        return holes.size() - 1;
    }

    void accept(Issue issue, int[] numbersOfHoles) {
        letters.add(new Letter(issue, numbersOfHoles));
    }

    /** Lands what is due by a frame: first what has waited, and then what has just come. */
    void deliver(long frame) {
        while (!delayed.isEmpty() && delayed.element().due() <= frame) {
            Delayed waited = delayed.remove();
            waited.hole().land(waited.issue());
        }
        letters.sort(ORDER);
        for (Letter letter : letters) {
            Issue issue = letter.issue();
            for (int number : letter.holes()) {
                PigeonHole hole = holes.get(number);
                long due = Math.max(frame, issue.frame + 1 + issue.delay) + hole.wish.delay();
                hole.reserve(issue, frame);
                if (due == frame) {
                    hole.land(issue);
                } else {
                    delayed.add(new Delayed(due, numbers++, hole, issue));
                }
            }
        }
        letters.clear();
    }
}
