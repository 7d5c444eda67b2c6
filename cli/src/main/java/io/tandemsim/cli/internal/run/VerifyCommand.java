package io.tandemsim.cli.internal.run;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.command.SyncOption;
import io.tandemsim.cli.internal.files.ScratchFolder;
import io.tandemsim.cli.internal.options.ModelOptions;
import io.tandemsim.cli.internal.options.RunOptions;
import io.tandemsim.cli.internal.options.ScenarioOptions;
import io.tandemsim.cli.internal.results.Report;
import io.tandemsim.cli.internal.trace.RunComparison;
import io.tandemsim.ets.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code tandem verify}. */
@Command(
        name = "verify",
        sortOptions = false,
        description = "Run a scenario both sequentially and distributed, and name the first event that differs,"
                + " if any does.",
        footer = {"%nExample:", "  tandem verify shop.yaml --transport tcp"})
public final class VerifyCommand extends Subcommand {
    @Mixin
    RunOptions runOptions = new RunOptions();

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
            RunComparison.Verdict verdict = new RunComparison(
                            run(runner, SyncOption.SEQUENTIAL, scratch), run(runner, runOptions.sync(), scratch))
                    .verdict();
            out().println(runner.scenario().name() + ": " + verdict.message());
            return verdict.same() ? ExitStatus.DONE : ExitStatus.FAILED;
        }
    }

    private RunComparison.Run run(ScenarioRunner runner, SyncOption sync, ScratchFolder scratch)
            throws IOException, InterruptedException {
        Path trace = scratch.file(sync + ".csv");
        Report report = runner.run(sync, runOptions, scratch, Optional.of(trace));
        if (report.failure().isPresent()) {
            throw report.failure().get();
        }
        return new RunComparison.Run(report.how(), trace, report.study().first());
    }
}
