package io.tandemsim.dtss;

import java.util.Optional;

/**
 * A subscription to every title in a category, or to those of one name.
 *
 * @param every its trigger frame. At 1 it gets every issue; at n, each title's newest in every n-th frame
 * @param history whether issues stay until they are deleted, and are not replaced by their title's next
 * @param delay how many frames each issue is to wait, on top of its publisher's delay
 */
public record Wish(String category, Optional<String> name, int every, boolean history, int delay) {
    public Wish {
        if (every < 1 || delay < 0) {
            throw new IllegalArgumentException("a trigger frame is at least 1, and a delay at least 0");
        }
    }

    /** Every issue of the category, with no history or delay. */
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
