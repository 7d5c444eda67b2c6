package io.tandemsim.csp.internal.adapter.simul8;

import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Runs a model for the trials of {@link Simul8Check}, and reports each trial's verdict. */
final class TrialRuns {
    /** The random number set with which every trial starts. */
    static final int STREAM = 1;

    private static final int ITEMS = 3;

    /** Thrown by a trial that this model cannot decide. */
    static final class Undecided extends RuntimeException {
        private static final long serialVersionUID = 1;

        Undecided(String reason) {
            super(reason);
        }
    }

    private final Simul8Check.Subject subject;
    private final Simul8 simul8;
    private final Consumer<Verdict> report;
    private int firstPosition = 1;

    TrialRuns(Simul8Check.Subject subject, Simul8 simul8, Consumer<Verdict> report) {
        this.subject = subject;
        this.simul8 = simul8;
        this.report = report;
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new FederationException(otherwise);
        }
    }

    /** Resets the model and runs a trial, which returns what it saw. */
    void attempt(String behaviour, Supplier<String> trial) {
        try {
            report.accept(Verdict.of(behaviour, () -> {
                restart();
                return trial.get();
            }));
        } catch (Undecided e) {
            report.accept(new Verdict(behaviour, Verdict.Kind.NOT_TRIED, String.valueOf(e.getMessage())));
        }
    }

    /** Runs a trial that needs a queue, which the user names with {@code option}. */
    void attempt(String behaviour, Optional<String> queue, String option, UnaryOperator<String> trial) {
        attempt(behaviour, () -> trial.apply(queue.orElseThrow(() -> new Undecided("name a queue with " + option))));
    }

    void useFirstPosition(int position) {
        firstPosition = position;
    }

    void restart() {
        simul8.reset(STREAM, subject.end());
    }

    /** Adds a few work items to the entry. {@code label} is called with each one's number, while it is the current item. */
    void feed(IntConsumer label) {
        subject.entry().ifPresent(queue -> {
            for (int item = 1; item <= ITEMS; item++) {
                simul8.add(queue, subject.workItemType());
                label.accept(item);
            }
            simul8.startWork();
        });
    }

    void feed() {
        feed(item -> {});
    }

    /** Runs to the end, and returns the times at which items left. They are taken out last, to leave the results alike. */
    List<Double> exitTimes(int slices) {
        for (int slice = 1; slice <= slices; slice++) {
            float target = subject.end() * slice / slices;
            float reached = simul8.runTo(target);
            require(reached == target, "asked for " + target + ", it stopped at " + reached);
        }
        return subject.exit().map(this::drain).orElse(List.of());
    }

    /** Runs to the end, and returns the exit times and then the results. */
    List<Object> outcome(int slices) {
        List<Object> outcome = new ArrayList<>(exitTimes(slices));
        outcome.addAll(simul8.results());
        require(
                !outcome.isEmpty(),
                "nothing came out, and the results summary is empty, so there is nothing to compare");
        return outcome;
    }

    List<Double> drain(String queue) {
        List<Double> times = new ArrayList<>();
        for (int count = simul8.count(queue); count > 0; count--) {
            simul8.select(queue, firstPosition);
            times.add(simul8.label(Labels.LEFT));
            simul8.deleteCurrent();
        }
        require(simul8.count(queue) == 0, "deleted items are still in '" + queue + "'");
        return times;
    }
}
