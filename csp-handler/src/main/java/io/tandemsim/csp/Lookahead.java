package io.tandemsim.csp;

import io.tandemsim.ets.Link;
import io.tandemsim.ets.Timeline;
import java.util.OptionalLong;

/**
 * A link's promise: an entity arrives at least this long after the sender's time when it is announced.
 *
 * @param ticks the lookahead in force
 * @param derived what travel and notice are sure to give
 * @param origin where the figure comes from, in words
 */
public record Lookahead(Link link, long ticks, long derived, String origin) {
    static Lookahead of(Link link, Notice notice, OptionalLong cap, Timeline time) {
        long travel = link.travel().least();
        long derived = Math.min(travel + notice.ticks(), Timeline.MOST_TICKS);
        String origin = notice.equals(Notice.UNUSED)
                ? notice.reason()
                : (link.travel().isFixed() ? "travel " : "least travel ") + time.format(travel) + " + "
                        + time.format(notice.ticks()) + " (" + notice.reason() + ")";
        long ticks = link.lookahead().orElse(derived);
        if (link.lookahead().isPresent()) {
            origin = "declared; derived would be " + origin;
        }
        if (cap.isPresent() && cap.getAsLong() < ticks) {
            return new Lookahead(link, cap.getAsLong(), derived, "capped; otherwise " + origin);
        }
        return new Lookahead(link, ticks, derived, origin);
    }

    /** Whether the link can never hold its receiver back. */
    public boolean isUnlimited() {
        return ticks == Timeline.MOST_TICKS;
    }
}
