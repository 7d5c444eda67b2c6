package io.tandemsim.dtss;

import java.util.Optional;

/**
 * A subscription: to every title in a category, or only to the titles that have one name.
 *
 * @param every the subscription's trigger frame. With 1, it receives every issue. With n, it receives each title's
 *     newest issue in every n-th frame
 * @param history whether issues stay in the pigeon hole until they are deleted. If not, each issue replaces the
 *     previous issue of its title
 * @param delay how many frames each issue waits, in addition to its publisher's delay
 */
public record Wish(String category, Optional<String> name, int every, boolean history, int delay) {
    public Wish {
        if (every < 1 || delay < 0) {
            throw new IllegalArgumentException(
                    "a subscription needs a trigger frame ('every') of at least 1 and a delay of at least 0, but has "
                            + every + " and " + delay);
        }
    }

    /** A subscription to every issue in a category, with no history or delay. */
    public static Wish of(String category) {
        return new Wish(category, Optional.empty(), 1, false, 0);
    }

    public Wish named(String title) {
        return new Wish(category, Optional.of(title), every, history, delay);
    }

    public Wish every(int frames) {
        return new Wish(category, name, frames, history, delay);
    }

    public Wish withHistory() {
        return new Wish(category, name, every, true, delay);
    }

    public Wish delayedBy(int frames) {
        return new Wish(category, name, every, history, frames);
    }
}
