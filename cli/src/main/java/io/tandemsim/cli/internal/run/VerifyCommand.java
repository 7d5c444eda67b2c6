package io.tandemsim.cli.internal.run;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.command.SyncOption;
import io.tandemsim.cli.internal.files.ModelLogs;
import io.tandemsim.cli.internal.files.ScratchFolder;
import io.tandemsim.cli.internal.options.ModelOptions;
import io.tandemsim.cli.internal.options.RunOptions;
import io.tandemsim.cli.internal.options.ScenarioOptions;
import io.tandemsim.cli.internal.results.Report;
import io.tandemsim.cli.internal.study.Replications;
import io.tandemsim.cli.internal.trace.RunComparison;
import io.tandemsim.cli.internal.trace.TieComparison;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.internal.study.ReplicationRange;
import io.tandemsim.csp.internal.ties.TieOrder;
import io.tandemsim.ets.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tandem verify}. */
@Command(
        name = "verify",
        sortOptions = false,
        description = "Run a scenario both sequentially and distributed, and name the first event that differs,"
                + " if any does. Both runs are of the same federates, so this is no comparison with the uncut model.",
        footer = {"%nExamples:", "  tandem verify shop.yaml --transport tcp", "  tandem verify shop.yaml --ties"})
public final class VerifyCommand extends Subcommand {
    @Mixin
    RunOptions runOptions = new RunOptions();

    @Option(
            names = "--ties",
            description = "Also run with simultaneous events in other orders, and list the figures that then change.")
    boolean ties;

    @Mixin
    ScenarioOptions input = new ScenarioOptions();

    @Mixin
    ModelOptions models = new ModelOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        distributedSync(runOptions.sync());
        if (runOptions.needsRelaunch(this)) {
            return runOptions.rti.relaunch(this);
        }
        Scenario scenario = input.read(this::warn);
        ScenarioRunner runner =
                new ScenarioRunner(this, scenario.replication(scenario.streams().replication()), input, models);
        runner.check(SyncOption.SEQUENTIAL, runOptions.transport);
        runner.check(runOptions.sync(), runOptions.transport);
        try (ScratchFolder scratch = ScratchFolder.temporary()) {
            RunComparison.Run sequential = run(runner, SyncOption.SEQUENTIAL, scratch);
            RunComparison.Verdict verdict =
                    new RunComparison(sequential, run(runner, runOptions.sync(), scratch)).verdict();
            out().println(runner.scenario().name() + ": " + verdict.message());
            out().println(
                            "Both runs are of these same federates. Neither is of the uncut model, which Tandem has not seen."
                                    + (ties
                                            ? ""
                                            : System.lineSeparator()
                                                    + "Add --ties to see which figures depend on the order of simultaneous events."));
            sequential
                    .outcome()
                    .results()
                    .forEach((federate, results) -> results.notes()
                            .values()
                            .forEach(note -> out().println("note: " + federate.name() + ": " + note)));
            if (ties) {
                out().flush();
                compareTies(runner, sequential.outcome());
            }
            return verdict.same() ? ExitStatus.DONE : ExitStatus.FAILED;
        }
    }

    /** A model that fails under another order depends on ties more than any. */
    private void compareTies(ScenarioRunner runner, Outcome usual) throws InterruptedException {
        TieComparison comparison = new TieComparison(runner.scenario().time(), usual);
        for (TieOrder order : TieOrder.values()) {
            try {
                comparison.add(order, runner.runWithTies(order));
            } catch (FederationException e) {
                throw new FederationException("with " + order + " at ties, " + e.getMessage(), e);
            }
        }
        comparison.print(out());
    }

    private RunComparison.Run run(ScenarioRunner runner, SyncOption sync, ScratchFolder scratch)
            throws IOException, InterruptedException {
        Path trace = scratch.file(sync + ".csv");
        Report report;
        try (ModelLogs logs =
                runOptions.packages.logs(runner.scenario().federates().values(), scratch, this)) {
            report = runner.run(
                    new Replications.Plan(ReplicationRange.of(runner.scenario()), 1),
                    sync,
                    runOptions,
                    logs,
                    new RunFiles.ForTrace(scratch, Optional.of(trace)));
        }
        if (report.failure().isPresent()) {
            throw report.failure().get();
        }
        return new RunComparison.Run(report.how(), trace, report.study().first());
    }
}
