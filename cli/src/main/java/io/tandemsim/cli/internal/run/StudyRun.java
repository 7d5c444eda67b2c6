package io.tandemsim.cli.internal.run;

import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.files.ModelLogs;
import io.tandemsim.cli.internal.results.Report;
import io.tandemsim.cli.internal.results.WaitStatistics;
import io.tandemsim.cli.internal.study.Replications;
import io.tandemsim.cli.internal.text.ProgressLine;
import io.tandemsim.cli.internal.trace.TraceFile;
import io.tandemsim.csp.Onlooker;
import io.tandemsim.csp.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** Runs a command's replications, shows their progress, and keeps what each produces: its outcome, its models' prints and the trace. */
public final class StudyRun {
    /** Runs one replication. Several threads may call it at once. */
    public interface Runner {
        Outcome run(Replication replication) throws IOException, InterruptedException;
    }

    /** A replication's number, with the files and the observer that it is to use. */
    public record Replication(int number, ModelLogs.Replication logs, TraceFile trace, OutcomeKeeper keeper) {}

    private final Subcommand command;
    private final Report.Subject subject;
    private final Replications.Plan plan;
    private final ModelLogs logs;
    private final RunFiles files;
    private final RunProgress progress;
    private final WaitStatistics waits = new WaitStatistics();

    /** The wall time that earlier commands spent on the replications that are taken over from them. */
    private final AtomicLong earlierNanos = new AtomicLong();

    public StudyRun(
            Subcommand command, Report.Subject subject, Replications.Plan plan, ModelLogs logs, RunFiles files) {
        this.command = command;
        this.subject = subject;
        this.plan = plan;
        this.logs = logs;
        this.files = files;
        this.progress = new RunProgress(subject.scenario().time(), plan.range().count());
    }

    public Report run(Runner runner) throws IOException, InterruptedException {
        try (ProgressLine line = command.progressLine()) {
            line.follow(progress::text);
            return report(Replications.run(
                    plan, number -> outcome(number, runner), soFar -> files.checkpoint(report(soFar))));
        }
    }

    private Outcome outcome(int number, Runner runner) throws IOException, InterruptedException {
        Onlooker watcher = progress.of(number - plan.range().first() + 1);
        Optional<Outcome> earlier = files.earlier(number, number == plan.range().first());
        if (earlier.isPresent() && plan.range().count() > 1) {
            earlierNanos.addAndGet(earlier.get().wallTime().toNanos() / plan.atOnce());
        }
        // A replication that shares the cores with others tells little about who waits for whom.
        Outcome outcome = earlier.isPresent()
                ? earlier.get()
                : runAnew(number, runner, plan.atOnce() == 1 ? waits.watch(watcher) : watcher);
        watcher.reached(subject.scenario().time().end());
        return outcome;
    }

    private Outcome runAnew(int number, Runner runner, Onlooker watcher) throws IOException, InterruptedException {
        OutcomeKeeper keeper = new OutcomeKeeper(watcher, command::log, outcome -> {
            if (outcome.failure().isEmpty()) {
                files.finished(number, outcome);
            }
        });
        Optional<Path> traceFile =
                files.trace().filter(file -> number == plan.range().first());
        try (ModelLogs.Replication printed = logs.begin(number, plan.range().count() > 1);
                TraceFile trace = new TraceFile(subject.scenario(), traceFile, command::warn)) {
            Outcome outcome = keeper.keep(() -> runner.run(new Replication(number, printed, trace, keeper)));
            Optional<IOException> noTrace = trace.merge(outcome);
            if (noTrace.isPresent()) {
                files.traceFailed(noTrace.get());
            }
            return outcome;
        }
    }

    private Report report(Replications.Result result) {
        return new Report(
                subject, result.study(), result.wallTime().plusNanos(earlierNanos.get()), waits, result.failure());
    }
}
