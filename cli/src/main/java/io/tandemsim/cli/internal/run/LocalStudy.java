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
import io.tandemsim.cli.internal.results.Study;
import io.tandemsim.cli.internal.study.ReplicationLog;
import io.tandemsim.cli.internal.study.Replications;
import io.tandemsim.csp.internal.adapter.Copies;
import io.tandemsim.csp.internal.study.ReplicationRange;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import java.io.IOException;
import java.util.Collection;
import java.util.function.Predicate;

/** The replications of one scenario, with every federate on this machine. Making one checks the scenario and its models. */
public final class LocalStudy {
    /** Over TCP a replication mostly waits for messages, and those of several replications share their system calls. */
    private static final int COPIES_A_CORE_OVER_TCP = 4;

    /** The options that a command has for any scenario that it runs. */
    public record Options(RunOptions run, ModelOptions models, StudyOptions study, OutputOptions output) {}

    /**
     * What is to be run.
     *
     * @param isEnough can end the study before the end of its range
     */
    public record Extent(ReplicationRange range, Predicate<Study> isEnough, boolean resume) {}

    private final Subcommand command;
    private final Options options;
    private final ScenarioRunner runner;
    private final int copies;

    public LocalStudy(Subcommand command, Scenario scenario, ScenarioOptions input, Options options) {
        this.command = command;
        this.options = options;
        this.runner = new ScenarioRunner(command, scenario, input, options.models);
        runner.check(options.run.sync(), options.run.transport);
        TransportOption transport =
                options.run.sync() == SyncOption.SEQUENTIAL ? TransportOption.THREADS : options.run.transport;
        int cores = Runtime.getRuntime().availableProcessors();
        int usual = transport == TransportOption.TCP ? Math.min(Copies.MOST, COPIES_A_CORE_OVER_TCP * cores) : cores;
        // Another RTI knows a federation by its name, so it can hold only one replication at a time.
        this.copies = transport == TransportOption.HLA
                ? 1
                : options.study.copies(scenario.federates().values(), usual);
    }

    /** Runs the study, and stages its replications, logs and trace in the folder. The caller saves the report. */
    public Report run(Extent extent, ResultFolder folder) throws IOException, InterruptedException {
        Collection<Federate> federates = runner.scenario().federates().values();
        ReplicationRange range = extent.range;
        try (ReplicationLog log =
                new ReplicationLog(folder, runner.subject(range, options.run.transport), federates, command::warn)) {
            if (extent.resume) {
                log.resume();
            }
            Replications.Plan plan = new Replications.Plan(range, Math.min(copies, range.count()), extent.isEnough);
            RunFiles files = new RunFiles.InFolder(folder, options.output.traceIn(folder), log, number -> true);
            Report report = options.run.packages.keepingLogs(
                    federates, folder, command, logs -> runner.run(plan, options.run.sync(), options.run, logs, files));
            if (report.failure().isEmpty()) {
                log.endWith(report.study().size());
            }
            return report;
        }
    }
}
