package io.tandemsim.cli.internal.run;

import io.tandemsim.cli.internal.command.Status;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.command.SyncOption;
import io.tandemsim.cli.internal.files.Scratch;
import io.tandemsim.cli.internal.options.ModelOptions;
import io.tandemsim.cli.internal.options.RunOptions;
import io.tandemsim.cli.internal.options.ScenarioOptions;
import io.tandemsim.cli.internal.results.Report;
import io.tandemsim.cli.internal.trace.Comparison;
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
        description = "Run sequentially and distributed, and name the first event that differs.",
        footer = {"%nExample:", "  tandem verify shop.yaml --transport tcp"})
public final class VerifyCommand extends Subcommand {
    @Mixin
    RunOptions how = new RunOptions();

    @Mixin
    ScenarioOptions input = new ScenarioOptions();

    @Mixin
    ModelOptions models = new ModelOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        distributed(how.sync());
        if (how.needsRti(this)) {
            return how.rti.relaunch(this);
        }
        Scenario scenario = input.read(this::warn);
        Simulation simulation =
                new Simulation(this, scenario.replication(scenario.streams().replication()), input, models);
        simulation.check(SyncOption.SEQUENTIAL, how.transport);
        simulation.check(how.sync(), how.transport);
        try (Scratch scratch = Scratch.in(Path.of(System.getProperty("java.io.tmpdir")))) {
            Comparison.Verdict verdict = new Comparison(
                            run(simulation, SyncOption.SEQUENTIAL, scratch), run(simulation, how.sync(), scratch))
                    .verdict();
            out().println(simulation.scenario().name() + ": " + verdict.message());
            return verdict.same() ? Status.DONE : Status.FAILED;
        }
    }

    private Comparison.Run run(Simulation simulation, SyncOption sync, Scratch scratch)
            throws IOException, InterruptedException {
        Path trace = scratch.file(sync + ".csv");
        Report report = simulation.run(sync, how, scratch, Optional.of(trace));
        if (report.failure().isPresent()) {
            throw report.failure().get();
        }
        return new Comparison.Run(report.how(), trace, report.study().first());
    }
}
