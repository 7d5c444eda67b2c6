package io.tandemsim.csp.internal.adapter.simul8;

import static io.tandemsim.csp.internal.adapter.simul8.TrialRuns.require;

import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Verdict;
import io.tandemsim.csp.internal.adapter.RecentLines;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Tries, on a real Simul8 and a prepared model, each behaviour that the adapter relies on but could only infer. */
public final class Simul8Check {
    /**
     * What to try it on.
     *
     * @param entry a queue that feeds a work centre, if the model takes entities
     * @param exit a boundary queue, if the model has one
     * @param end how far to run, in the model's own unit
     */
    public record Subject(
            Path model,
            Optional<String> entry,
            Optional<String> exit,
            String workItemType,
            float end,
            Duration timeout) {}

    private static final int SLICES = 16;

    private final Subject subject;
    private final Simul8 simul8;
    private final Consumer<Verdict> report;
    private final TrialRuns runs;

    private Simul8Check(Subject subject, Simul8 simul8, Consumer<Verdict> report) {
        this.subject = subject;
        this.simul8 = simul8;
        this.report = report;
        this.runs = new TrialRuns(subject, simul8, report);
    }

    /**
     * Reports on each behaviour as soon as it has been tried.
     *
     * @throws FederationException if Simul8 cannot be started, or cannot open the model
     */
    public static void run(Subject subject, Consumer<Verdict> report) {
        run(subject, Jacob::start, report);
    }

    static void run(Subject subject, Function<Automation.Events, Automation> server, Consumer<Verdict> report) {
        Supplier<Simul8> start = () -> new Simul8(
                server,
                new Simul8.Manner(false, List.of(), subject.timeout(), (lasted, time) -> {}),
                new RecentLines());
        try (Simul8 simul8 = start.get()) {
            simul8.open(subject.model());
            Simul8Check check = new Simul8Check(subject, simul8, report);
            check.tryAll();
            new ModelSettingTrials(subject, simul8, check.runs).tryAll();
            check.runs.attempt("Two federates on one machine get a Simul8 each", () -> check.secondInstance(start));
        }
    }

    private void tryAll() {
        report.accept(Verdict.passed("Open ends with its event", timing()));
        runs.attempt("This edition has full COM", () -> {
            require(Boolean.TRUE.equals(simul8.call("COMProfessional")), "COMProfessional is not true");
            return "version " + simul8.call("Version");
        });
        runs.attempt("RunSim takes an absolute time, and goes on after EndRun", this::slices);
        runs.attempt("An added item is current, and at the back", subject.entry(), "--entry", this::positions);
        runs.attempt("An added item starts work", subject.entry(), "--entry", this::work);
        runs.attempt(
                "Items in the exit have their times, and can be deleted", subject.exit(), "--exit", this::exitTimes);
        runs.attempt("A slice includes the events at its end", subject.exit(), "--exit", this::sliceEnd);
        runs.attempt("The future event list starts with the next event", this::futureEvents);
        runs.attempt("A sliced run equals an unsliced one", this::slicedRun);
    }

    private String slicedRun() {
        runs.feed();
        List<Object> whole = runs.outcome(1);
        runs.restart();
        runs.feed();
        require(
                whole.equals(runs.outcome(SLICES)),
                "they differ. Start-of-run or end-of-run logic may fire on every slice, or 'Auto change' be on under Random Sampling");
        return whole.size() + " exits and results are the same";
    }

    private String slices() {
        for (int slice = 0; slice <= 4; slice++) {
            float target = subject.end() * slice / 4;
            float reached = simul8.runTo(target);
            require(reached == target, "asked for " + target + ", it stopped at " + reached);
        }
        return timing();
    }

    private String positions(String queue) {
        int before = simul8.count(queue);
        for (int key = 1; key <= 3; key++) {
            simul8.add(queue, subject.workItemType());
            simul8.setLabel(Labels.KEY, key);
        }
        require(simul8.count(queue) == before + 3, "items do not stay in the queue until they have been labelled");
        // The two middle positions exist whether the front is 0 or 1.
        List<Double> keys = List.of(keyAt(queue, before + 1), keyAt(queue, before + 2));
        require(
                keys.equals(List.of(1.0, 2.0)) || keys.equals(List.of(2.0, 3.0)),
                "items keyed 1, 2 and 3 have the keys " + keys + " at the positions 1 and 2");
        int firstPosition = keys.get(0) == 1 ? 1 : 0;
        runs.useFirstPosition(firstPosition);
        return "first_position: " + firstPosition;
    }

    private String work(String queue) {
        simul8.runTo(0);
        int before = simul8.count(queue);
        simul8.add(queue, subject.workItemType());
        simul8.startWork();
        return simul8.count(queue) <= before ? "at once, after CPhase" : workOnlyLater(queue, before);
    }

    private String workOnlyLater(String queue, int before) {
        simul8.runTo(subject.end());
        throw new FederationException(
                "it is still queued after CPhase" + (simul8.count(queue) <= before ? ", though it goes later" : "")
                        + ". Is a work centre free for it at time 0?");
    }

    private String exitTimes(String queue) {
        runs.feed();
        List<Double> times = runs.exitTimes(1);
        require(!times.isEmpty(), "nothing reached '" + queue + "' by time " + subject.end());
        require(
                times.get(times.size() - 1) > 0
                        && times.equals(times.stream().sorted().toList()),
                "the label " + Labels.LEFT + " does not rise from front to back");
        return times.size() + " items";
    }

    private String sliceEnd(String queue) {
        runs.feed();
        double first = runs.exitTimes(1).stream()
                .filter(time -> time > 0)
                .findFirst()
                .orElseThrow(() -> new FederationException("nothing came out"));
        runs.restart();
        runs.feed();
        simul8.runTo((float) first);
        require(
                runs.drain(queue).contains(first),
                "the item that leaves at " + first + " has not left after a run to that time");
        return "";
    }

    /** Just before the time that it gives, it must still give that time, and nothing may have come out. */
    private String futureEvents() {
        runs.feed();
        float now = simul8.runTo(0);
        int tried = 0;
        for (; tried < SLICES && simul8.nextEventTime(now).orElse(subject.end()) < subject.end(); tried++) {
            float next = (float) simul8.nextEventTime(now).orElseThrow();
            subject.exit().ifPresent(runs::drain);
            now = simul8.runTo(Math.max(now, Math.nextDown(next)));
            require(
                    simul8.nextEventTime(now).equals(OptionalDouble.of(next))
                            && subject.exit().map(simul8::count).orElse(0) == 0,
                    "something happened before the " + next + " that it gave. Set next_event: false");
            now = simul8.runTo(next);
        }
        return tried == 0 ? "it gives no times, so Tandem will advance by lookahead" : tried + " events";
    }

    private String secondInstance(Supplier<Simul8> start) {
        float time = simul8.runTo(subject.end());
        try (Simul8 second = start.get()) {
            second.open(subject.model());
            second.reset(TrialRuns.STREAM, subject.end());
            require(simul8.time() == time, "resetting the second reset the first. Give each a machine of its own");
            return "";
        }
    }

    private double keyAt(String queue, int position) {
        simul8.select(queue, position);
        return simul8.label(Labels.KEY);
    }

    private String timing() {
        return simul8.returnedEarly() ? "the call returns before it" : "the call waits for it";
    }
}
