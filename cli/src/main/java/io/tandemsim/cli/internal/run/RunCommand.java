package io.tandemsim.cli.internal.run;

import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.command.SyncOption;
import io.tandemsim.cli.internal.command.TransportOption;
import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.cli.internal.options.ModelOptions;
import io.tandemsim.cli.internal.options.OutputOptions;
import io.tandemsim.cli.internal.options.RunOptions;
import io.tandemsim.cli.internal.options.ScenarioOptions;
import io.tandemsim.cli.internal.options.StudyOptions;
import io.tandemsim.cli.internal.results.Report;
import io.tandemsim.cli.internal.study.Precision;
import io.tandemsim.csp.internal.study.ReplicationRange;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import java.io.IOException;
import java.util.List;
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

    @Mixin
    StudyOptions study = new StudyOptions();

    @Option(
            names = "--from",
            paramLabel = "K",
            description =
                    "Begin with replication number K, to run one part of a study. 'tandem merge' joins the parts.")
    @Nullable
    String from;

    @Mixin
    PrecisionOption precision = new PrecisionOption();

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
        List<Precision> wanted = precision.wanted();
        if (input.replication != null && (from != null || !wanted.isEmpty())) {
            throw badUsage("--replication runs just one replication, so it cannot go with --from or --precision");
        }
        Scenario scenario = study.read(input, this);
        LocalStudy local =
                new LocalStudy(this, scenario, input, new LocalStudy.Options(runOptions, models, study, output));
        LocalStudy.Extent extent =
                new LocalStudy.Extent(range(scenario, !wanted.isEmpty()), Precision.allReached(wanted), study.resume);
        try (ResultFolder folder = output.open(this, scenario.name())) {
            Report report = local.run(extent, folder);
            int status = output.finish(folder, report, this);
            Precision.tell(wanted, report.study(), "", this);
            return status;
        }
    }

    private ReplicationRange range(Scenario scenario, boolean toPrecision) {
        int first = from == null
                ? scenario.streams().replication()
                : (int) Node.option("--from", from, this::warn).integer(1, Integer.MAX_VALUE - ReplicationRange.MOST);
        int count = toPrecision ? precision.most(study, scenario, this) : scenario.replications();
        if (runOptions.packages.attached(scenario).isPresent() && count > 1) {
            warn(
                    "a program that you start yourself runs once, so only one replication is run. Choose it with --replication");
            return new ReplicationRange(first, 1);
        }
        return new ReplicationRange(first, count);
    }
}
