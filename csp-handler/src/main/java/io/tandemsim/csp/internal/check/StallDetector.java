package io.tandemsim.csp.internal.check;

import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.Standing;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Says who waits for whom when the federation's time has stood still for a while. It changes nothing in the run. */
public final class StallDetector {
    static final int PATIENCE_SECONDS = 5;
    private static final int MOST_LISTED = 20;

    /** No model needs this many steps at one time, unless something in it goes round and round. */
    private static final int STEPS_OF_A_LOOP = 1000;

    private final Scenario scenario;
    private long leastTicks = -1;
    private long observedAt = System.nanoTime();
    private long seconds;
    private long nextReport;

    public StallDetector(Scenario scenario) {
        this.scenario = scenario;
    }

    /** To be called at least once a second. */
    public Optional<String> poll(List<Standing> standings) {
        if (System.nanoTime() - observedAt < TimeUnit.SECONDS.toNanos(1)) {
            return Optional.empty();
        }
        observedAt = Math.max(
                observedAt + TimeUnit.SECONDS.toNanos(1), System.nanoTime() - TimeUnit.MILLISECONDS.toNanos(500));
        return observe(standings);
    }

    /** The same for a sequential run, in which nobody waits. It takes the time of each federate that is at work. */
    public Optional<String> poll(Map<Federate, LogicalTime> working) {
        return poll(working.entrySet().stream()
                .map(each -> new Standing(
                        each.getKey().name(), Standing.State.WORKING, each.getValue(), each.getValue(), ""))
                .toList());
    }

    /** Takes one second's standings. Reports come at doubling intervals while the stall lasts. */
    Optional<String> observe(List<Standing> standings) {
        LogicalTime end = LogicalTime.endOf(scenario.time().end());
        List<Standing> unfinished = standings.stream()
                .filter(standing -> standing.time().isBefore(end))
                .sorted(Comparator.comparing(Standing::state).thenComparing(Standing::wanted))
                .toList();
        // A waiting federate is idle up to the time that it wants, so an old grant of its own is no sign of a stall.
        long least = unfinished.stream()
                .mapToLong(standing -> standing.wanted().ticks())
                .min()
                .orElse(end.ticks());
        if (least != leastTicks) {
            leastTicks = least;
            seconds = 0;
            nextReport = PATIENCE_SECONDS;
            return Optional.empty();
        }
        if (++seconds < nextReport) {
            return Optional.empty();
        }
        nextReport *= 2;
        StringBuilder report =
                new StringBuilder("time has stood at " + scenario.time().format(least) + " for " + seconds + " s:");
        unfinished.stream()
                .limit(MOST_LISTED)
                .forEach(standing -> report.append("\n  ").append(describe(standing)));
        if (unfinished.isEmpty()) {
            report.append("\n  all have been granted the end, but not all have achieved ")
                    .append(Roster.END);
        }
        if (unfinished.size() > MOST_LISTED) {
            report.append("\n  and ").append(unfinished.size() - MOST_LISTED).append(" more");
        }
        if (unfinished.stream().anyMatch(standing -> standing.time().step() > STEPS_OF_A_LOOP)) {
            report.append("\n  entities may be going round a loop that takes no time. If so, press Ctrl-C, and give a"
                    + " link or a block in the loop some time");
        }
        return Optional.of(report.toString());
    }

    private String describe(Standing standing) {
        String federate = standing.federate();
        String other = standing.other();
        String at = " at time " + scenario.time().format(standing.time().ticks());
        return switch (standing.state()) {
            case WORKING -> federate + " is working" + at;
            case WAITING ->
                federate + at + " waits for " + other + " to let it reach "
                        + scenario.time().format(standing.wanted().ticks()) + over(other, federate);
            case HELD_BACK ->
                federate + at + " waits for " + other + " to take what it has sent" + over(federate, other);
        };
    }

    private String over(String from, String to) {
        String entities = scenario.links().stream()
                .filter(link ->
                        link.from().name().equals(from) && link.to().name().equals(to))
                .map(link -> link.entity().name())
                .collect(Collectors.joining(", "));
        return entities.isEmpty() ? "" : ", over link " + from + " -> " + to + " (" + entities + ")";
    }
}
