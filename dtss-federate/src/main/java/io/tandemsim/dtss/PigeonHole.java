package io.tandemsim.dtss;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The inbox of one subscription, which holds the issues that have been delivered to it.
 *
 * <p>It is not thread-safe: use it only within the owning model's constructor and the calls that Tandem makes to that
 * model.
 */
public final class PigeonHole {
    /** The most issues that one pigeon hole may hold, counting those that are delayed. */
    public static final int MOST_ISSUES = 100_000;

    /** The most bytes of content that one pigeon hole may hold, counting delayed issues. */
    public static final int MOST_BYTES = 64 << 20;

    private static final Comparator<Issue> BY_TITLE = Comparator.comparingLong(issue -> issue.descriptor.key());

    final Wish wish;

    private final ObjectInstance owner;

    /** The issues, in order of delivery if the subscription keeps history, and sorted by title if not. */
    private final List<Issue> issues = new ArrayList<>();

    /**
     * The position of the last issue delivered. Titles tend to arrive in order, so the next position is tried first.
     */
    private int lastLanding;

    private int count;
    private long bytes;

    PigeonHole(ObjectInstance owner, Wish wish) {
        this.owner = owner;
        this.wish = wish;
    }

    /**
     * Reads the issues without deleting them. With history, they are in order of delivery. Without history, they are
     * the newest issue of each title, in the world's order.
     */
    public List<Issue> issues() {
        List<Issue> present = new ArrayList<>(issues);
        owner.read(present);
        return present;
    }

    /** Reads the issues as {@link #issues} does, and deletes them. */
    public List<Issue> take() {
        List<Issue> present = issues();
        present.forEach(this::release);
        issues.clear();
        return present;
    }

    /** Deletes an issue, if the pigeon hole still holds it. */
    public void delete(Issue issue) {
        owner.requireOwnCall();
        if (issues.remove(issue)) {
            release(issue);
        }
    }

    /** Counts an issue that will be delivered now or later against the limits, and fails the run if one is exceeded. */
    void reserve(Issue issue, long frame) {
        bytes += issue.bytes.length;
        if (++count > MOST_ISSUES || bytes > MOST_BYTES) {
            throw owner.failure(
                    frame,
                    "its pigeon hole for '" + wish.category() + "' is over the limit of " + MOST_ISSUES + " issues or "
                            + (MOST_BYTES >> 20) + " MiB. An object must delete the history that it has read");
        }
    }

    /** Delivers an issue. Without history, a delayed issue is dropped if a newer issue of its title is already here. */
    void land(Issue issue) {
        if (wish.history()) {
            issues.add(issue);
            return;
        }
        int next = lastLanding + 1 < issues.size() ? lastLanding + 1 : 0;
        boolean guessed = next < issues.size() && issues.get(next).descriptor.key() == issue.descriptor.key();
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
