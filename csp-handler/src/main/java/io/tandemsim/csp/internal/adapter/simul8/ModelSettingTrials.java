package io.tandemsim.csp.internal.adapter.simul8;

import static io.tandemsim.csp.internal.adapter.simul8.TrialRuns.require;

import io.tandemsim.csp.FederationException;
import java.util.List;
import java.util.Map;

/** The trials of what Tandem reads from a model and sets in it: its clock, random numbers, labels, warm-up and dialogs. */
final class ModelSettingTrials {
    private final Simul8Check.Subject subject;
    private final Simul8 simul8;
    private final TrialRuns runs;

    ModelSettingTrials(Simul8Check.Subject subject, Simul8 simul8, TrialRuns runs) {
        this.subject = subject;
        this.simul8 = simul8;
        this.runs = runs;
    }

    void tryAll() {
        runs.attempt("The clock reports its unit, day and week", this::clock);
        runs.attempt("A random number set repeats its run", this::sameSet);
        runs.attempt("Another random number set gives another run", this::otherSet);
        runs.attempt("Tandem's labels do not change a run", subject.entry(), "--entry", queue -> labels());
        runs.attempt("A warm-up changes the results, and not the clock", this::warmup);
        runs.attempt("A dialog comes as an event, with its buttons", this::dialog);
    }

    private String clock() {
        ModelClock clock = ModelClock.of(simul8)
                .orElseThrow(() -> new FederationException(
                        "it does not. Take care to give 'unit' and 'clock' as in the model's Clock Properties"));
        return "if the model's Clock Properties agree, set unit: " + clock.unit()
                + (clock.week().equals(WorkingWeek.ALL_HOURS)
                        ? ""
                        : ", clock: {" + clock.week().settings() + "}");
    }

    private String sameSet() {
        require(
                outcomeWith(TrialRuns.STREAM).equals(outcomeWith(TrialRuns.STREAM)),
                "two runs differ. Switch off 'Auto change' under Random Sampling");
        return "";
    }

    private String otherSet() {
        if (outcomeWith(TrialRuns.STREAM).equals(outcomeWith(Simul8.RANDOM_NUMBER_SETS))) {
            throw new TrialRuns.Undecided(
                    "the runs are equal. If the model has anything random in it, its replications will be equal too");
        }
        return "sets " + TrialRuns.STREAM + " and " + Simul8.RANDOM_NUMBER_SETS;
    }

    private String labels() {
        List<Object> plain = outcomeWith(TrialRuns.STREAM);
        require(
                outcomeWithLabel(Labels.KEY).equals(plain),
                "the label " + Labels.KEY + " changes the run. The model must not use it");
        List<String> special = Labels.SPECIAL.stream()
                .filter(label -> changesTheRun(label, plain))
                .toList();
        return special.isEmpty()
                ? "nor do Simul8's special labels, in this model"
                : "these special labels do: " + String.join(", ", special);
    }

    private boolean changesTheRun(String label, List<Object> plain) {
        try {
            return !outcomeWithLabel(label).equals(plain);
        } catch (FederationException e) {
            if (e.getCause() != null && e.getCause().getCause() instanceof Automation.Refused) {
                // The model has no such label.
                return false;
            }
            throw e;
        }
    }

    private String warmup() {
        float own = simul8.property("WarmUpTime").map(Number::floatValue).orElse(0f);
        try {
            List<Double> exits = exitsAfterWarmup(0);
            List<Map.Entry<String, Double>> results = simul8.results();
            require(exitsAfterWarmup(subject.end() / 2).equals(exits), "with a warm-up, items leave at other times");
            if (simul8.results().equals(results)) {
                throw new TrialRuns.Undecided(
                        "the results are the same. Add a count of completed work to the results summary");
            }
            return "";
        } finally {
            simul8.setWarmup(own);
        }
    }

    private List<Double> exitsAfterWarmup(float warmup) {
        require(simul8.setWarmup(warmup), "Simul8 does not take a value for WarmUpTime");
        simul8.reset(TrialRuns.STREAM, subject.end() - warmup);
        runs.feed();
        return runs.exitTimes(1);
    }

    private String dialog() {
        int before = simul8.dialogs().answered();
        simul8.dialogs().allow(DialogButton.ACCEPTING);
        try {
            simul8.call("ExecVL", "Display Message    \"Tandem is checking dialogs\"");
            simul8.runTo(0);
        } finally {
            simul8.dialogs().allow(List.of());
        }
        require(simul8.dialogs().answered() > before, "Visual Logic's Display Message gave no event");
        return "";
    }

    private List<Object> outcomeWith(int set) {
        simul8.reset(set, subject.end());
        runs.feed();
        return runs.outcome(1);
    }

    private List<Object> outcomeWithLabel(String label) {
        runs.restart();
        runs.feed(item -> simul8.setLabel(label, item));
        return runs.outcome(1);
    }
}
