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
 * One federate's knowledge of the others: who has joined, who is alive, and who holds up time. An RTI says who joins and
 * resigns, but Portico says nothing of a federate that dies, and none says why time stands still.
 */
final class Presence {
    private static final Duration FIRST_REPORT = Duration.ofSeconds(5);

    /** Joining Portico takes calls that sleep for seconds, during which a federate is silent. */
    private static final Duration LEAST_TIMEOUT_WHILE_JOINING = Duration.ofSeconds(30);

    private record Heard(Status.State state, Duration at) {}

    private final HlaPlan plan;
    private final List<String> others;
    private final Consumer<String> log;
    private final Set<String> joined = new HashSet<>();
    private final Map<String, Heard> heard = new HashMap<>();
    private final Map<String, Duration> left = new LinkedHashMap<>();
    private boolean started;
    private boolean ended;
    private Duration now = Duration.ZERO;
    private Duration lastProgress = Duration.ZERO;
    private Duration nextReport = FIRST_REPORT;

    Presence(HlaPlan plan, String self, Consumer<String> log) {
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

    /** Notes a sign of life, and says whether it is from another member of the federation. */
    boolean heard(Status status) {
        if (!others.contains(status.federate())) {
            return false;
        }
        if (status.state() == Status.State.FAILED) {
            throw started ? new AbortedException(status.note()) : new RefusedException(status.note());
        }
        heard.put(status.federate(), new Heard(status.state(), now));
        return true;
    }

    /** Those that the start still waits for. */
    List<String> missing() {
        return others.stream()
                .filter(name -> !heard.containsKey(name) && !(plan.external().contains(name) && joined.contains(name)))
                .toList();
    }

    void start() {
        started = true;
        heard.replaceAll((name, last) -> new Heard(last.state(), now));
        progress();
    }

    boolean hasStarted() {
        return started;
    }

    /** From here on, a federate that resigns may just have heard of the end first. */
    void end() {
        ended = true;
    }

    /** An RTI that resigns a dead federate lets the rest run on to a wrong end, so each must say that it got there. */
    boolean haveAllEnded() {
        return heard.values().stream().allMatch(last -> last.state() == Status.State.ENDED);
    }

    void progress() {
        lastProgress = now;
        nextReport = FIRST_REPORT;
    }

    /** Throws if a member has resigned too soon. The RTI would let time run on without it. */
    void checkNoneLeft() {
        left.forEach((federate, at) -> {
            if (!ended || now.minus(at).compareTo(plan.timeout()) > 0) {
                throw new AbortedException("lost federate " + federate + ": it left the federation before " + Roster.END
                        + " was synchronised");
            }
        });
    }

    /**
     * Lets time pass, and reports or throws as the silences call for.
     *
     * @param working whether this federate is itself at work
     * @param time how far it has been granted, in words
     */
    void watch(Duration elapsed, boolean working, String time) {
        now = now.plus(elapsed);
        checkNoneLeft();
        checkSilences();
        Duration stood = now.minus(lastProgress);
        List<String> busy = others.stream().filter(this::isWorking).toList();
        boolean anyoneWorks = started && (working || !busy.isEmpty());
        if (!anyoneWorks && stood.compareTo(plan.patience()) > 0) {
            throw new AbortedException("gave up after " + stood.toSeconds() + " s: " + explain(false, busy));
        }
        if (stood.compareTo(nextReport) >= 0) {
            nextReport = nextReport.multipliedBy(2);
            log.accept((started ? "time has stood at " + time + " for " : "the start has waited ") + stood.toSeconds()
                    + " s: " + explain(working, busy));
        }
    }

    private void checkSilences() {
        Duration limit =
                started ? plan.timeout() : Collections.max(List.of(plan.timeout(), LEAST_TIMEOUT_WHILE_JOINING));
        heard.forEach((federate, last) -> {
            if (last.state() != Status.State.ENDED
                    && !left.containsKey(federate)
                    && now.minus(last.at()).compareTo(limit) > 0) {
                throw new AbortedException("lost federate " + federate + ": nothing has been heard from it for "
                        + limit.toSeconds() + " s");
            }
        });
    }

    private boolean isWorking(String federate) {
        Heard last = heard.get(federate);
        return last != null && last.state() == Status.State.WORKING;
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
