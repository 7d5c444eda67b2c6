package io.tandemsim.csp;

import io.tandemsim.ets.Link;
import io.tandemsim.ets.Timeline;

/**
 * A link's promise: an entity arrives at least this long after the sender's time when it is announced.
 *
 * @param ticks the lookahead in force
 * @param derived what travel and notice are sure to give
 * @param origin where the figure comes from, in words
 */
public record Lookahead(Link link, long ticks, long derived, String origin) {
    /** Whether the link can never hold its receiver back. */
    public boolean isUnlimited() {
        return ticks == Timeline.MOST_TICKS;
    }
}
