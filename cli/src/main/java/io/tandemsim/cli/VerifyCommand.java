package io.tandemsim.cli;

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
final class VerifyCommand extends Subcommand {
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
            return verdict.same() ? Tandem.DONE : Tandem.FAILED;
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
