package io.tandemsim.cli.internal.run;

import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.command.SyncOption;
import io.tandemsim.cli.internal.command.TransportOption;
import io.tandemsim.cli.internal.files.ModelLogs;
import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.cli.internal.options.ModelOptions;
import io.tandemsim.cli.internal.options.OutputOptions;
import io.tandemsim.cli.internal.options.RunOptions;
import io.tandemsim.cli.internal.options.ScenarioOptions;
import io.tandemsim.cli.internal.results.Report;
import io.tandemsim.ets.Scenario;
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
        description = "Run all of a scenario's federates on this machine, and write the results.",
        footer = {
            "%nExamples:",
            "  tandem run shop.yaml",
            "  tandem run shop.yaml --replications 30 --set links.0.travel=5 --out faster",
            "  tandem run shop.yaml --transport tcp --trace"
        })
public final class RunCommand extends Subcommand {
    @Mixin
    RunOptions runOptions = new RunOptions();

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
        if (runOptions.needsRelaunch(this)) {
            return runOptions.rti.relaunch(this);
        }
        if (runOptions.sync() == SyncOption.SEQUENTIAL && runOptions.transport != TransportOption.THREADS) {
            warn("a sequential run passes no messages between federates, so --transport has no effect");
        }
        if (replications != null && input.replication != null) {
            throw badUsage("give --replications to run several, or --replication to run one of them, but not both");
        }
        Scenario scenario = input.read(Optional.ofNullable(replications), this::warn);
        if (runOptions.packages.attached(scenario).isPresent() && scenario.replications() > 1) {
            warn(
                    "a program that you start yourself runs once, so only one replication is run. Choose it with --replication");
            scenario = scenario.replication(scenario.streams().replication());
        }
        ScenarioRunner runner = new ScenarioRunner(this, scenario, input, models);
        runner.check(runOptions.sync(), runOptions.transport);
        try (ResultFolder folder = output.open(this, runner.scenario().name())) {
            Report report = runOptions.packages.keepingLogs(
                    runner.scenario().federates().values(), folder, this, logs -> run(runner, folder, logs));
            return output.finish(folder, report, this);
        }
    }

    private Report run(ScenarioRunner runner, ResultFolder folder, ModelLogs logs)
            throws IOException, InterruptedException {
        Scenario scenario = runner.scenario();
        try (ReplicationLog log =
                new ReplicationLog(folder, scenario, input.settings, runOptions.transport, this::warn)) {
            Optional<ReplicationLog> wanted = scenario.replications() > 1 ? Optional.of(log) : Optional.empty();
            return runner.run(
                    runOptions.sync(), runOptions, logs, new RunFiles.InFolder(folder, output.traceIn(folder), wanted));
        }
    }
}
