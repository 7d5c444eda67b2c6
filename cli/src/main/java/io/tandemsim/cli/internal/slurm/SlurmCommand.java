package io.tandemsim.cli.internal.slurm;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.command.SyncOption;
import io.tandemsim.cli.internal.command.TransportOption;
import io.tandemsim.cli.internal.files.FileNames;
import io.tandemsim.cli.internal.files.Installation;
import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.cli.internal.options.PackageFactory;
import io.tandemsim.cli.internal.options.ScenarioOptions;
import io.tandemsim.cli.internal.options.StudyOptions;
import io.tandemsim.cli.internal.results.CsvTables;
import io.tandemsim.cli.internal.sweep.WhatIf;
import io.tandemsim.cli.internal.sweep.WhatIfOptions;
import io.tandemsim.csp.Federation;
import io.tandemsim.csp.internal.study.ReplicationRange;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tandem slurm}. */
@Command(
        name = "slurm",
        sortOptions = false,
        description =
                "Submit a study to a Slurm cluster as a job array, with a job that then merges its results. With what-ifs, the study is a sweep.",
        footer = {"%nExample:", "  tandem slurm shop.yaml --replications 1000 --tasks 20 --sbatch=--time=2:00:00"})
public final class SlurmCommand extends Subcommand {
    private static final int USUAL_TASKS = 20;

    /** The options that each task is given as they are. */
    private static final List<String> FOR_TASKS =
            List.of("--sync", "--transport", "--copies", "--set", "--seed", "--end");

    @Option(
            names = "--tasks",
            paramLabel = "N",
            description = "Divide the replications of each what-if among N tasks. Default: 20 tasks in all.")
    @Nullable
    String tasks;

    @Option(
            names = "--sbatch",
            paramLabel = "OPTION",
            description = "Give sbatch this option, as in --sbatch=--partition=long. Repeat it for more.")
    List<String> sbatch = new ArrayList<>();

    @Option(names = "--dry-run", description = "Write the scripts and print the sbatch commands, but submit nothing.")
    boolean dryRun;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where results go, on a disk that every node shares. Default: under results/NAME.")
    @Nullable
    Path out;

    @Mixin
    StudyOptions study = new StudyOptions();

    @Mixin
    WhatIfOptions whatIfOptions = new WhatIfOptions();

    @Option(
            names = "--sync",
            paramLabel = "HOW",
            description = "How federates keep their clocks in step within a task, as for 'tandem run'.")
    SyncOption sync = SyncOption.NER;

    @Option(
            names = "--transport",
            paramLabel = "HOW",
            description = "Where a task's federates run on its node: threads or tcp. Default: ${DEFAULT-VALUE}.")
    TransportOption transport = TransportOption.THREADS;

    @Mixin
    ScenarioOptions input = new ScenarioOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (transport == TransportOption.HLA || input.replication != null) {
            throw badUsage("--transport hla and --replication are for 'tandem run'");
        }
        boolean isSweep = whatIfOptions.areGiven();
        List<WhatIf> whatIfs = isSweep ? whatIfOptions.read(this) : List.of(new WhatIf("", "", List.of()));
        List<Scenario> scenarios = whatIfs.stream().map(this::check).toList();
        Scenario first = scenarios.get(0);
        if (first.replications() == 1
                || scenarios.stream().anyMatch(each -> each.replications() != first.replications())) {
            throw badUsage("say how many replications the study has, with --replications 2 or more");
        }
        Path path = (out != null
                        ? out
                        : isSweep
                                ? ResultFolder.defaultFor(first.name(), "sweep")
                                : ResultFolder.defaultFor(first.name()))
                .toAbsolutePath()
                .normalize();
        CsvTables.refuseToReplaceOthers(path);
        int forEach = tasks == null
                ? Math.max(1, USUAL_TASKS / whatIfs.size())
                : (int) Node.option("--tasks", tasks, this::warn).integer(1, ReplicationRange.MOST);
        List<Task> all = Task.divide(
                whatIfs, first.replications(), Math.min(forEach, first.replications()), path.resolve("slurm/parts"));
        List<String> arguments = new ArrayList<>(given(FOR_TASKS));
        arguments.addAll(List.of("--", input.file.toString()));
        JobScripts scripts = new JobScripts(Installation.launcher().toAbsolutePath(), arguments, path, all);
        try (ResultFolder folder = ResultFolder.openForRun(path.resolve("slurm"), Submission.TASKS)) {
            Submission submission = new Submission(folder, FileNames.safe(first.name()), sbatch, this);
            submission.checkEarlier(study.resume, dryRun);
            submission.write(
                    scripts.tasksScript(),
                    scripts.mergeScript(first.replications(), given(List.of("--vary", "--what-ifs"))));
            submission.submit(all, dryRun);
        }
        out().println("The results will be in " + path + ", and what the jobs print in " + path.resolve("slurm"));
        return ExitStatus.DONE;
    }

    /** A mistake is better found here than in every task, after hours in the queue. */
    private Scenario check(WhatIf whatIf) {
        Scenario scenario = study.read(input.with(whatIf.settings()), this);
        Federation federation = new Federation(
                scenario,
                new PackageFactory(scenario, scenario.federates().values(), Duration.ZERO)::of,
                OptionalLong.empty());
        federation.requireAllHere();
        sync.protocol().ifPresent(protocol -> federation.check(protocol).forEach(this::warn));
        study.copies(scenario.federates().values(), 1);
        return scenario;
    }

    /** These options, as the user gave them. */
    private List<String> given(List<String> options) {
        return options.stream()
                .flatMap(name -> commandLine().getCommandSpec().findOption(name).originalStringValues().stream()
                        .map(value -> name + "=" + value))
                .toList();
    }
}
