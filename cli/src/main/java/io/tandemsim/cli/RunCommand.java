package io.tandemsim.cli;

import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code tandem run}. */
@Command(name = "run", sortOptions = false, description = "Run the whole federation from here.")
final class RunCommand extends Subcommand {
    @Mixin
    RunOptions how = new RunOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    ScenarioOptions input = new ScenarioOptions();

    @Mixin
    ModelOptions models = new ModelOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (how.needsRti(this)) {
            return how.rti.relaunch(this);
        }
        if (how.sync() == SyncOption.SEQUENTIAL && how.transport != TransportOption.THREADS) {
            warn("a sequential run has no middleware, so --transport has no effect");
        }
        Simulation simulation = new Simulation(this, input, models);
        simulation.check(how.sync(), how.transport);
        try (ResultFolder folder = output.open(simulation.scenario().name())) {
            return finish(folder, simulation.run(how.sync(), how, folder.scratch(), output.traceIn(folder)));
        }
    }
}
