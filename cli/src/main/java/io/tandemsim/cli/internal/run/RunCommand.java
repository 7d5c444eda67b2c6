package io.tandemsim.cli.internal.run;

import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.command.SyncOption;
import io.tandemsim.cli.internal.command.TransportOption;
import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.cli.internal.options.ModelOptions;
import io.tandemsim.cli.internal.options.OutputOptions;
import io.tandemsim.cli.internal.options.RunOptions;
import io.tandemsim.cli.internal.options.ScenarioOptions;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tandem run}. */
@Command(
        name = "run",
        sortOptions = false,
        description = "Run the whole federation from here.",
        footer = {
            "%nExamples:",
            "  tandem run shop.yaml",
            "  tandem run shop.yaml --replications 30 --set links.0.travel=5 --out faster",
            "  tandem run shop.yaml --transport tcp --trace"
        })
public final class RunCommand extends Subcommand {
    @Mixin
    RunOptions how = new RunOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Option(
            names = "--replications",
            paramLabel = "N",
            description = "Run N times with independent random streams, and give 95%% confidence intervals.")
    @Nullable
    String replications;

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
        if (replications != null && input.replication != null) {
            throw badUsage("give --replications to run several, or --replication to run one of them, but not both");
        }
        Simulation simulation =
                new Simulation(this, input.read(Optional.ofNullable(replications), this::warn), input, models);
        simulation.check(how.sync(), how.transport);
        try (ResultFolder folder = output.open(simulation.scenario().name())) {
            return output.finish(
                    folder, simulation.run(how.sync(), how, folder.scratch(), output.traceIn(folder)), this);
        }
    }
}
