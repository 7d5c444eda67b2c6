package io.tandemsim.csp.internal.handler;

import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Lookahead;
import io.tandemsim.csp.Notice;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Timeline;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** Derives each link's {@link Lookahead} from its travel time and its sender's notice. */
public final class Lookaheads {
    private Lookaheads() {}

    /** The lookahead of each link that leaves a federate. */
    static List<Lookahead> of(Scenario scenario, Federate federate, Csp csp, OptionalLong cap) {
        return scenario.linksFrom(federate).stream()
                .map(link -> of(link, csp.notice(link), cap, scenario.time()))
                .toList();
    }

    public static Map<Link, Long> byLink(List<Lookahead> lookaheads) {
        Map<Link, Long> ticks = new LinkedHashMap<>();
        lookaheads.forEach(lookahead -> ticks.put(lookahead.link(), lookahead.ticks()));
        return ticks;
    }

    /** What to tell the user if a link declares more lookahead than is certain. */
    public static Optional<String> warning(Lookahead lookahead, Timeline time) {
        if (lookahead.ticks() <= lookahead.derived()) {
            return Optional.empty();
        }
        return Optional.of(lookahead.link().place() + ": link " + lookahead.link() + " declares a lookahead of "
                + time.format(lookahead.ticks()) + ", but only " + time.format(lookahead.derived())
                + " is certain. The run stops if an entity breaks it");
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
}
