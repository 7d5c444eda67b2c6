package io.tandemsim.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code tandem verify}. */
@Command(
        name = "verify",
        sortOptions = false,
        description = "Run sequentially and distributed, and name the first event that differs.")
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
        Simulation simulation = new Simulation(this, input, models);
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
        if (report.outcome().failure().isPresent()) {
            throw report.outcome().failure().get();
        }
        return new Comparison.Run(report.how(), trace, report.outcome());
    }
}
