package io.tandemsim.dtss;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Where the issues of one subscription land. */
public final class PigeonHole {
    /** The most issues that one pigeon hole may hold, counting those that are delayed. */
    public static final int MOST_ISSUES = 100_000;

    /** The most bytes that they may hold between them. */
    public static final int MOST_BYTES = 64 << 20;

    private static final Comparator<Issue> BY_TITLE = Comparator.comparingLong(issue -> issue.masthead.key());

    final Wish wish;

    private final ObjectInstance owner;

    /** With history, in the order of landing; without, sorted by title. */
    private final List<Issue> issues = new ArrayList<>();

    /** Where the last issue landed. Titles tend to come in order, so the next is usually just after it. */
    private int lastLanding;

    private int count;
    private long bytes;

    PigeonHole(ObjectInstance owner, Wish wish) {
        this.owner = owner;
        this.wish = wish;
    }

    /** What is here: with history, in the order of landing; without, the newest of each title, in the world's order. */
    public List<Issue> issues() {
        List<Issue> here = new ArrayList<>(issues);
        owner.read(here);
        return here;
    }

    /** Reads what is here, and deletes it. */
    public List<Issue> take() {
        List<Issue> here = issues();
        here.forEach(this::release);
        issues.clear();
        return here;
    }

    /** Deletes an issue, if it is still here. */
    public void delete(Issue issue) {
        owner.requireTurn();
        if (issues.remove(issue)) {
            release(issue);
        }
    }

    /** Makes room for an issue that will land now or later. */
    void reserve(Issue issue, long frame) {
        bytes += issue.bytes.length;
        if (++count > MOST_ISSUES || bytes > MOST_BYTES) {
            throw owner.failure(
                    frame,
                    "its pigeon hole for '" + wish.category() + "' is over the limit of " + MOST_ISSUES + " issues or "
                            + (MOST_BYTES >> 20) + " MiB. An object must delete the history that it has read");
        }
    }

    /** An issue that a newer one has overtaken does not replace it. */
    void land(Issue issue) {
        if (wish.history()) {
            issues.add(issue);
            return;
        }
        int next = lastLanding + 1 < issues.size() ? lastLanding + 1 : 0;
        boolean guessed = next < issues.size() && issues.get(next).masthead.key() == issue.masthead.key();
        int place = guessed ? next : Collections.binarySearch(issues, issue, BY_TITLE);
        if (place < 0) {
            issues.add(-place - 1, issue);
        } else {
            lastLanding = place;
            release(issues.get(place).serial > issue.serial ? issue : issues.set(place, issue));
        }
    }

    private void release(Issue issue) {
        count--;
        bytes -= issue.bytes.length;
    }
}
