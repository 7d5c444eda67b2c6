package io.tandemsim.csp.internal.check;

import io.tandemsim.csp.Sync;
import io.tandemsim.csp.internal.handler.SyncRules;
import io.tandemsim.csp.internal.sharing.SharingPlan;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Place;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.Timeline;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** Refuses a cycle of links that has too little lookahead. Under TAR or CMB, or if its package cannot report its next event, a federate
 * on a cycle gains only the cycle's lookahead in each window, so the run might never end, or take hours. */
public final class LookaheadCheck {
    private static final long MOST_WINDOWS = 1_000_000_000;
    private static final long MANY_WINDOWS = 10_000_000;

    private LookaheadCheck() {}

    /**
     * Checks the cycle with the least lookahead that runs through such a federate.
     *
     * @param lookaheads each link's lookahead, in file order
     * @return a warning, if the run will be slow
     * @throws ScenarioException if it would never end, or take hours
     */
    public static Optional<String> check(
            Timeline time,
            Map<Link, Long> lookaheads,
            Function<Federate, Sync> syncOf,
            Predicate<Federate> knowsNextEvent) {
        return LookaheadCycle.shortest(
                        lookaheads,
                        federate ->
                                SyncRules.movesByLookahead(syncOf.apply(federate)) || !knowsNextEvent.test(federate))
                .flatMap(cycle -> {
                    Federate first = cycle.links().get(0).from();
                    return knowsNextEvent.test(first)
                            ? judge(
                                    time,
                                    cycle,
                                    syncOf.apply(first).toString(),
                                    ". Use --sync ner, or give one of its links more travel")
                            : judge(
                                    time,
                                    cycle,
                                    first.name() + ", whose package may not tell its next event,",
                                    ". Give one of its links more travel");
                });
    }

    /** Refuses any way of keeping time but NER for a federate that shares something with another. */
    public static void checkSharing(SharingPlan plan, Federate federate, Sync sync) {
        plan.needOfNer(federate)
                .filter(need -> SyncRules.movesByLookahead(sync))
                .ifPresent(need -> {
                    throw federate.settings().error(need + ", so " + sync + " could never advance. Use --sync ner");
                });
    }

    private static Optional<String> judge(Timeline time, LookaheadCycle cycle, String mover, String remedy) {
        Place place = cycle.links().get(0).place();
        if (cycle.ticks() == 0) {
            throw new ScenarioException(
                    place, "the cycle " + cycle + " has zero lookahead, so " + mover + " could never advance" + remedy);
        }
        long windows = time.end() / cycle.ticks();
        String problem = "the cycle " + cycle + " has a lookahead of only " + time.format(cycle.ticks()) + ", so "
                + mover + " needs at least " + windows + " windows to reach the end" + remedy;
        if (windows > MOST_WINDOWS) {
            throw new ScenarioException(place, problem);
        }
        return windows > MANY_WINDOWS ? Optional.of(place + ": " + problem) : Optional.empty();
    }
}
