package io.tandemsim.csp;

import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Timeline;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * A link's promise: an entity arrives at least this long after the sender's time when it is announced.
 *
 * @param ticks the lookahead in force
 * @param derived what travel and notice are sure to give
 * @param origin where the figure comes from, in words
 */
public record Lookahead(Link link, long ticks, long derived, String origin) {
    /** The lookahead of each link that leaves a federate. */
    static List<Lookahead> of(Scenario scenario, Federate federate, Csp csp, OptionalLong cap) {
        return scenario.linksFrom(federate).stream()
                .map(link -> of(link, csp.notice(link), cap, scenario.time()))
                .toList();
    }

    static Map<Link, Long> byLink(List<Lookahead> lookaheads) {
        Map<Link, Long> ticks = new LinkedHashMap<>();
        lookaheads.forEach(lookahead -> ticks.put(lookahead.link(), lookahead.ticks()));
        return ticks;
    }

    private static Lookahead of(Link link, Notice notice, OptionalLong cap, Timeline time) {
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

    /** What to tell the user if more is promised than is certain. */
    Optional<String> warning(Timeline time) {
        if (ticks <= derived) {
            return Optional.empty();
        }
        return Optional.of(link.place() + ": link " + link + " declares a lookahead of " + time.format(ticks)
                + ", but only " + time.format(derived) + " is certain. The run stops if an entity breaks it");
    }

    /** Whether the link can never hold its receiver back. */
    public boolean isUnlimited() {
        return ticks == Timeline.MOST_TICKS;
    }
}
