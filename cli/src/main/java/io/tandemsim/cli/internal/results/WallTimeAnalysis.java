package io.tandemsim.cli.internal.results;

import static java.util.Objects.requireNonNull;

import io.tandemsim.cli.internal.text.Formats;
import io.tandemsim.csp.Lookahead;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;

/**
 * Writes the report's sentences on where the wall time went: which federate held the others back, and where more
 * lookahead would help.
 */
public final class WallTimeAnalysis {
    /** With fewer samples than this, the shares would be mostly chance. */
    static final int FEWEST_SAMPLES = 10;

    /** The most links that are tested for being in a cycle, since each test may walk the whole federation. */
    private static final int MOST_TRIED = 50;

    private WallTimeAnalysis() {}

    public static List<String> of(Report report) {
        WaitStatistics waits = report.waits();
        if (report.study().first().sync().isEmpty()) {
            return List.of("A sequential run has no waiting. Run it distributed to see who holds whom back.");
        }
        if (waits.samples() < FEWEST_SAMPLES) {
            return List.of("Who waited for whom is not known. Measuring that needs 'tandem run' on Tandem's own RTI,"
                    + " one replication at a time, and a run of at least a fifth of a second.");
        }
        Federate slowest = Collections.max(
                report.scenario().federates().values(),
                Comparator.comparingDouble(federate -> waits.holdingBack(federate.name())));
        double share = waits.holdingBack(slowest.name());
        return List.of(
                share == 0
                        ? "No federate held another back."
                        : slowest.name() + " held the others back the most: they were waiting for it during "
                                + Formats.percent(share) + " of the run.",
                advice(report));
    }

    /**
     * Names the link on which more lookahead would help most. Only links in a cycle count: outside a cycle, a receiver
     * keeps pace with its sender whatever the lookahead.
     */
    private static String advice(Report report) {
        WaitStatistics waits = report.waits();
        Map<Link, Lookahead> lookaheads = report.lookaheads();
        List<Link> waitedOn = report.scenario().links().stream()
                .filter(link ->
                        waits.over(link) > 0 && lookaheads.containsKey(link) && !sharesWithReceiver(report, link))
                .sorted(Comparator.<Link>comparingDouble(waits::over)
                        .reversed()
                        .thenComparingLong(
                                link -> requireNonNull(lookaheads.get(link)).ticks()))
                .toList();
        return waitedOn.stream()
                .limit(MOST_TRIED)
                .filter(link -> isInCycle(report.scenario(), link))
                .findFirst()
                .map(link -> "More lookahead would help most on " + link + ". It has "
                        + report.text(requireNonNull(lookaheads.get(link))) + ", is part of a cycle, and kept "
                        + link.to().name() + " waiting during " + Formats.percent(waits.over(link)) + " of the run.")
                .orElse(
                        waitedOn.size() > MOST_TRIED
                                ? "More lookahead would not help on the " + MOST_TRIED
                                        + " links that were waited on most, since none is part of a cycle."
                                : "More lookahead would not help: nobody waited on a link that is part of a cycle, except"
                                        + " between federates that share things, which always have zero lookahead.");
    }

    private static boolean sharesWithReceiver(Report report, Link link) {
        return !Collections.disjoint(report.sharedBy(link.from()), report.sharedBy(link.to()));
    }

    private static boolean isInCycle(Scenario scenario, Link link) {
        Set<Federate> reached = new HashSet<>(Set.of(link.to()));
        Queue<Federate> frontier = new ArrayDeque<>(reached);
        while (!frontier.isEmpty()) {
            scenario.linksFrom(frontier.remove()).stream()
                    .map(Link::to)
                    .filter(reached::add)
                    .forEach(frontier::add);
        }
        return reached.contains(link.from());
    }
}
