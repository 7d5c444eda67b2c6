package io.tandemsim.csp.internal.adapter.jaamsim;

import static io.tandemsim.csp.internal.adapter.jaamsim.Reflection.call;
import static io.tandemsim.csp.internal.adapter.jaamsim.Reflection.run;
import static java.util.Objects.requireNonNull;

import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Timeline;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Sets JaamSim's {@code Simulation} for one replication of the scenario, and notes where that overrules the model. */
final class RunSetup {
    /** Each seed moves the substreams on by this many, so that neighbouring seeds have different replications. */
    private static final int SUBSTREAMS_PER_SEED = 100;

    /** JaamSim takes time in proportion to a substream's number to reach it, so seeds are taken modulo this prime. */
    private static final int SEEDS = 997;

    private final LoadedModel loaded;
    private final Scenario scenario;
    private final JaamSimSettings settings;
    private final Object simulation;
    private final TickScale scale;
    private final Map<String, String> notes = new LinkedHashMap<>();
    private boolean mayEndEarly;

    RunSetup(LoadedModel loaded, Scenario scenario, JaamSimSettings settings) {
        this.loaded = loaded;
        this.scenario = scenario;
        this.settings = settings;
        this.simulation = loaded.simulation();
        run(loaded.model, "setScenarioNumber", call(simulation, "getStartingScenarioNumber"));
        double tickLength = (double) call(simulation, "getTickLength");
        this.scale = new TickScale(
                scenario.time(), tickLength, Math.round((double) call(simulation, "getStartTime") / tickLength));
        setDurations();
        setReplication();
        setPauseCondition();
        // A recording of the events would differ from one made without Tandem's own.
        set("TraceEvents", "FALSE");
        set("VerifyEvents", "FALSE");
        switchOffVideo();
        nameFiles();
    }

    TickScale scale() {
        return scale;
    }

    /** Whether the model ends its own run once its {@code PauseCondition} holds. */
    boolean mayEndEarly() {
        return mayEndEarly;
    }

    /** By topic. */
    Map<String, String> notes() {
        return Collections.unmodifiableMap(notes);
    }

    private void setDurations() {
        Timeline time = scenario.time();
        long start = scale.through(0);
        long warmup = scale.through(time.warmup()) - start;
        long own = scale.modelTicksIn((double) call(simulation, "getInitializationTime"));
        if (own != 0 && own != warmup) {
            notes.put(
                    "warmup",
                    "The model's InitializationDuration of " + inputText("InitializationDuration")
                            + " is replaced by the scenario's time.warmup, which is " + time.format(time.warmup())
                            + ".");
        }
        if (start > 0) {
            notes.put("clock", "The model's StartTime of " + inputText("StartTime") + " is the federation's time 0.");
        }
        set("InitializationDuration", scale.duration(warmup));
        set("RunDuration", scale.duration(scale.through(time.end()) - start - warmup));
    }

    /** With the seed 1, replication n has the random numbers of JaamSim's own replication n. */
    private void setReplication() {
        int runs = (int) call(simulation, "getNumberOfRuns");
        if (runs > 1) {
            notes.put(
                    "runs",
                    "The model asks for " + runs
                            + " runs, but the scenario sets the number of replications, and all are of the"
                            + " model's scenario " + call(loaded.model, "getScenarioNumber") + ". For another, give"
                            + " 'inputs: {Simulation: {StartingScenarioNumber: N}}'.");
        }
        int replication = scenario.streams().replication();
        int first = (int) call(simulation, "getSubstreamNumber");
        run(loaded.model, "setReplicationNumber", replication);
        int own = (int) call(simulation, "getSubstreamNumber");
        // A model that fixes its GlobalSubstreamSeed would otherwise give every replication the same numbers.
        int substream = own != first && settings.substream().isEmpty()
                ? own
                : settings.substream().orElse(first) + replication - 1;
        substream += SUBSTREAMS_PER_SEED * Math.floorMod(scenario.seed() - 1, SEEDS);
        if (substream != own) {
            set("GlobalSubstreamSeed", Integer.toString(substream));
        }
        if (substream != first) {
            // The random functions in expressions keep the generators that they got while the model was loaded.
            ((Map<?, ?>) requireNonNull(
                            Reflection.get(Reflection.field(loaded.model.getClass(), "rngMap"), loaded.model)))
                    .clear();
        }
    }

    private void setPauseCondition() {
        if (inputText("PauseCondition").isEmpty()) {
            return;
        }
        mayEndEarly = (boolean) call(simulation, "getExitAtPauseCondition");
        if (!mayEndEarly) {
            notes.put("pause", "The model's PauseCondition is ignored, since nobody could resume the run.");
            set("PauseCondition", "");
        } else if (!settings.entries().isEmpty()) {
            throw settings.federate()
                    .settings()
                    .error(
                            "the model of " + settings.federate().name() + " ends its run at its PauseCondition, but"
                                    + " entities may arrive after that. To run on, give 'inputs: {Simulation: {PauseCondition: \"\"}}'");
        }
    }

    /** A recorder needs a display, and opens a dialog if it cannot use one. */
    private void switchOffVideo() {
        loaded.objects().values().stream()
                .filter(object -> object.getClass().getSimpleName().equals("VideoRecorderEntity"))
                .forEach(recorder -> List.of("SaveVideo", "SaveImages")
                        .forEach(keyword -> run(loaded.model, "setInput", recorder.toString(), keyword, "FALSE")));
    }

    /** Gives the model's files names that neither JaamSim alone, another federate, nor another replication uses. */
    private void nameFiles() {
        String stem = call(loaded.model, "getRunName") + "-"
                + settings.federate().name().replaceAll("[^\\p{L}\\p{N}_-]", "_");
        int replication = scenario.streams().replication();
        loaded.setRunName(replication == 1 ? stem : stem + "-r" + replication);
        boolean writes = (boolean) call(simulation, "getPrintReport")
                || loaded.objects().values().stream()
                        .anyMatch(each -> loaded.is(each, "BasicObjects.Logger") && (boolean) call(each, "isActive"));
        if (writes) {
            notes.put(
                    "files",
                    "The model's own logs and report are "
                            + (inputText("ReportDirectory").isEmpty() ? "beside it" : "in its ReportDirectory")
                            + ", with names that start with " + stem + ".");
        }
    }

    private String inputText(String keyword) {
        return LoadedModel.inputText(simulation, keyword).replaceAll("\\s+", " ");
    }

    private void set(String keyword, String value) {
        run(loaded.model, "setInput", "Simulation", keyword, value);
    }
}
