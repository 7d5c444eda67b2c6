package io.tandemsim.dtss;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;

/** Where the issues of one subscription land. */
public final class PigeonHole {
    /** The most issues that one pigeon hole may hold, counting those that are delayed. */
    public static final int MOST_ISSUES = 100_000;

    /** The most bytes that they may hold between them. */
    public static final int MOST_BYTES = 64 << 20;

    final Wish wish;

    private final Resident owner;

    /** With history they are keyed in the order of landing; without, by title. */
    private final TreeMap<Long, Issue> issues = new TreeMap<>();

    private long landed;
    private int count;
    private long bytes;

    PigeonHole(Resident owner, Wish wish) {
        this.owner = owner;
        this.wish = wish;
    }

    /** What is here: with history, in the order of landing; without, the newest of each title, in the world's order. */
    public List<Issue> issues() {
        List<Issue> here = new ArrayList<>(issues.values());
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
        if (issues.values().remove(issue)) {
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
        long key = wish.history() ? landed++ : issue.masthead.key();
        Issue other = issues.put(key, issue);
        if (other != null) {
            release(other.serial > issue.serial ? requireNonNull(issues.put(key, other)) : other);
        }
    }

    private void release(Issue issue) {
        count--;
        bytes -= issue.bytes.length;
    }
}
