package io.tandemsim.csp;

import io.tandemsim.ets.Timeline;

/**
 * How far ahead a package announces departures over a link.
 *
 * @param reason where the figure comes from, as a phrase for the modeller such as "work at lathe"
 */
public record Notice(long ticks, String reason) {
    /** Departures are announced only as they happen. */
    public static final Notice NONE = new Notice(0, "no notice");

    /** Nothing ever leaves by the link, so it holds nobody back. */
    public static final Notice UNUSED = new Notice(Timeline.MOST_TICKS, "nothing is routed over it");

    public Notice {
        if (ticks < 0) {
            throw new IllegalArgumentException("notice cannot be negative: " + ticks);
        }
    }
}
