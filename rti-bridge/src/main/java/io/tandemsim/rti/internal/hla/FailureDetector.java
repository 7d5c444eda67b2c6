package io.tandemsim.rti.internal.hla;

import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.HlaPlan;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.Roster;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Tracks, for one federate, which others have joined, which are alive, and which hold up time. An RTI reports joins and
 * resignations, but Portico reports nothing when a federate dies, and no RTI says why time stands still.
 */
final class FailureDetector {
    private static final Duration FIRST_REPORT = Duration.ofSeconds(5);

    /** Joining Portico takes calls that sleep for seconds, during which a federate is silent. */
    private static final Duration LEAST_TIMEOUT_WHILE_JOINING = Duration.ofSeconds(30);

    private record LastHeartbeat(Heartbeat.State state, Duration at) {}

    private final HlaPlan plan;
    private final List<String> others;
    private final Consumer<String> log;
    private final Set<String> joined = new HashSet<>();
    private final Map<String, LastHeartbeat> heard = new HashMap<>();
    private final Map<String, Duration> left = new LinkedHashMap<>();
    private boolean started;
    private boolean ended;
    private Duration now = Duration.ZERO;
    private Duration lastProgress = Duration.ZERO;
    private Duration nextReport = FIRST_REPORT;

    FailureDetector(HlaPlan plan, String self, Consumer<String> log) {
        this.plan = plan;
        this.others =
                plan.federates().stream().filter(name -> !name.equals(self)).toList();
        this.log = log;
    }

    void joined(String federate) {
        joined.add(federate);
    }

    void left(String federate) {
        if (others.contains(federate)) {
            left.putIfAbsent(federate, now);
        }
    }

    /** Records a heartbeat, and returns whether it is from another federate in the plan. */
    boolean heard(Heartbeat heartbeat) {
        if (!others.contains(heartbeat.federate())) {
            return false;
        }
        if (heartbeat.state() == Heartbeat.State.FAILED) {
            throw started ? new AbortedException(heartbeat.note()) : new RefusedException(heartbeat.note());
        }
        heard.put(heartbeat.federate(), new LastHeartbeat(heartbeat.state(), now));
        return true;
    }

    /** The federates that the start still waits for. */
    List<String> missing() {
        return others.stream()
                .filter(name -> !heard.containsKey(name) && !(plan.external().contains(name) && joined.contains(name)))
                .toList();
    }

    void start() {
        started = true;
        heard.replaceAll((name, last) -> new LastHeartbeat(last.state(), now));
        progress();
    }

    boolean hasStarted() {
        return started;
    }

    /**
     * Notes that this federate has reached the end. From now on, a federate that resigns may only have heard of the end
     * first.
     */
    void end() {
        ended = true;
    }

    /**
     * Whether every Tandem federate has reported reaching the end. An RTI that resigns a dead federate lets the rest
     * run on to a wrong result, so the RTI's word is not enough.
     */
    boolean haveAllEnded() {
        return heard.values().stream().allMatch(last -> last.state() == Heartbeat.State.ENDED);
    }

    void progress() {
        lastProgress = now;
        nextReport = FIRST_REPORT;
    }

    /** Throws if a federate has resigned too soon. The RTI would let time run on without it. */
    void checkNoneLeft() {
        left.forEach((federate, at) -> {
            if (!ended || now.minus(at).compareTo(plan.timeout()) > 0) {
                throw new AbortedException("lost federate " + federate + ": it left the federation before " + Roster.END
                        + " was synchronised");
            }
        });
    }

    /**
     * Advances the detector's clock. It logs a long wait, and throws if a federate is lost or the wait outlasts the
     * plan's patience.
     *
     * @param working whether this federate is itself working
     * @param time the time that this federate has been granted, as text
     */
    void advance(Duration elapsed, boolean working, String time) {
        now = now.plus(elapsed);
        checkNoneLeft();
        checkSilences();
        Duration stalled = now.minus(lastProgress);
        List<String> busy = others.stream().filter(this::isWorking).toList();
        boolean anyoneWorks = started && (working || !busy.isEmpty());
        if (!anyoneWorks && stalled.compareTo(plan.patience()) > 0) {
            throw new AbortedException("gave up after " + stalled.toSeconds() + " s: " + explain(false, busy));
        }
        if (stalled.compareTo(nextReport) >= 0) {
            nextReport = nextReport.multipliedBy(2);
            log.accept((started ? "time has stood at " + time + " for " : "the start has waited ") + stalled.toSeconds()
                    + " s: " + explain(working, busy));
        }
    }

    private void checkSilences() {
        Duration limit =
                started ? plan.timeout() : Collections.max(List.of(plan.timeout(), LEAST_TIMEOUT_WHILE_JOINING));
        heard.forEach((federate, last) -> {
            if (last.state() != Heartbeat.State.ENDED
                    && !left.containsKey(federate)
                    && now.minus(last.at()).compareTo(limit) > 0) {
                throw new AbortedException("lost federate " + federate + ": nothing has been heard from it for "
                        + limit.toSeconds() + " s");
            }
        });
    }

    private boolean isWorking(String federate) {
        LastHeartbeat last = heard.get(federate);
        return last != null && last.state() == Heartbeat.State.WORKING;
    }

    private String explain(boolean working, List<String> busy) {
        if (!started && !missing().isEmpty()) {
            return String.join(", ", missing()) + " has not joined federation '" + plan.federation() + "'";
        }
        if (started && (working || !busy.isEmpty())) {
            return (busy.isEmpty() ? "this federate" : String.join(", ", busy)) + " is working";
        }
        List<String> silent =
                others.stream().filter(name -> !heard.containsKey(name)).toList();
        String duty = !started ? "achieved " + Roster.START : ended ? "achieved " + Roster.END : "asked to advance";
        return silent.isEmpty()
                ? "every federate is waiting for the RTI"
                : "the external federate " + String.join(" or ", silent) + " has not " + duty
                        + ". It may be busy, or dead";
    }
}
