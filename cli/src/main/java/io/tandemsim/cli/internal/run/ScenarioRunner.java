package io.tandemsim.cli.internal.run;

import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.command.SyncOption;
import io.tandemsim.cli.internal.command.TransportOption;
import io.tandemsim.cli.internal.files.ModelLogs;
import io.tandemsim.cli.internal.files.ScratchFolder;
import io.tandemsim.cli.internal.options.ModelOptions;
import io.tandemsim.cli.internal.options.PackageFactory;
import io.tandemsim.cli.internal.options.RunOptions;
import io.tandemsim.cli.internal.options.ScenarioOptions;
import io.tandemsim.cli.internal.results.Report;
import io.tandemsim.cli.internal.results.WaitStatistics;
import io.tandemsim.cli.internal.text.ProgressLine;
import io.tandemsim.cli.internal.trace.TraceFile;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Federation;
import io.tandemsim.csp.Onlooker;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Sync;
import io.tandemsim.csp.Trace;
import io.tandemsim.csp.internal.ties.TieOrder;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Checks a scenario's models, and runs its replications with the chosen synchronisation method and transport. */
final class ScenarioRunner {
    private final Subcommand command;
    private final ScenarioOptions input;
    private final ModelOptions models;
    private final Scenario scenario;
    private final PackageFactory packages;
    private final OptionalLong lookaheadCap;

    /**
     * This federation is only checked and described, never run. A package can run only once, so each run builds its own
     * federation.
     */
    private final Federation federation;

    ScenarioRunner(Subcommand command, Scenario scenario, ScenarioOptions input, ModelOptions models) {
        this.command = command;
        this.input = input;
        this.models = models;
        this.scenario = scenario;
        this.lookaheadCap = models.lookaheadCap(scenario, command::warn);
        this.packages = new PackageFactory(scenario, scenario.federates().values(), models.eventCost);
        this.federation = new Federation(scenario, packages::of, lookaheadCap);
    }

    Scenario scenario() {
        return scenario;
    }

    Federation federation() {
        return federation;
    }

    /** Refuses a synchronisation method that cannot run this scenario, and warns if the method might fail to. */
    void check(SyncOption sync, TransportOption transport) {
        if (sync == SyncOption.SEQUENTIAL || transport != TransportOption.HLA) {
            federation.requireAllHere();
            sync.protocol().ifPresent(protocol -> federation.check(protocol).forEach(command::warn));
        }
    }

    /** Runs every replication, and writes the first one's trace if a file is given for it. */
    Report run(SyncOption how, RunOptions options, ModelLogs logs, RunFiles files)
            throws InterruptedException, IOException {
        int count = scenario.replications();
        int cores = Runtime.getRuntime().availableProcessors();
        // Only the emulator runs replications at the same time. Two copies of another package could compete for a
        // licence, a log or a port.
        boolean inThisJvm = packages.areAllEmulated()
                && (how == SyncOption.SEQUENTIAL || options.transport == TransportOption.THREADS);
        int atOnce = inThisJvm ? Math.min(count, cores) : 1;
        RunProgress progress = new RunProgress(scenario.time(), count);
        WaitStatistics waits = new WaitStatistics();
        Function<Replications.Result, Report> report = result -> new Report(
                scenario,
                input.settings,
                options.transport,
                Optional.of(federation),
                result.study(),
                result.wallTime(),
                waits,
                result.failure());
        Replications.Runner runner = number -> {
            int replication = scenario.streams().replication() + number - 1;
            OutcomeKeeper keeper = new OutcomeKeeper(
                    atOnce == 1 ? waits.watch(progress.of(number)) : progress.of(number), command::log, outcome -> {
                        if (outcome.failure().isEmpty()) {
                            files.finished(replication, outcome);
                        }
                    });
            try (TraceFile trace = new TraceFile(scenario, files.trace().filter(file -> number == 1), command::warn)) {
                ReplicationContext context =
                        new ReplicationContext(cores / atOnce, files.scratch(), logs, trace, keeper);
                Outcome outcome = keeper.keep(() -> runOne(replication, how, options, context));
                Optional<IOException> noTrace = trace.merge(outcome);
                if (noTrace.isPresent()) {
                    files.traceFailed(noTrace.get());
                }
                progress.of(number).reached(scenario.time().end());
                return outcome;
            } finally {
                logs.endRun(count == 1 ? Optional.empty() : Optional.of("replication " + number));
            }
        };
        try (ProgressLine line = command.progressLine()) {
            line.follow(progress::text);
            return report.apply(
                    Replications.run(count, atOnce, runner, soFar -> files.checkpoint(report.apply(soFar))));
        }
    }

    /** Runs the scenario once in lock step, with ties broken in another order than usual. */
    Outcome runWithTies(TieOrder order) throws InterruptedException {
        return new Federation(scenario, order.apply(scenario, packages::of), OptionalLong.empty())
                .watchedBy(new OutcomeKeeper(Onlooker.NONE, command::log, outcome -> {}))
                .runInLockStep(federate -> Trace.NONE);
    }

    /** The threads, files and observer that one replication uses. */
    record ReplicationContext(int threads, ScratchFolder scratch, ModelLogs logs, TraceFile trace, Onlooker onlooker) {}

    Outcome runOne(int number, SyncOption how, RunOptions options, ReplicationContext context)
            throws InterruptedException, IOException {
        Scenario one = scenario.replication(number);
        PackageFactory own = packages.replication(number);
        options.packages.announce(one, command);
        Function<Federate, Csp> packageOf = federate -> own.of(
                federate, () -> options.packages.context(one, federate, Optional.of(context.logs.fileOf(federate))));
        Supplier<Federation> fresh = () -> new Federation(one, packageOf, lookaheadCap).watchedBy(context.onlooker);
        Sync sync = how.protocol().orElse(null);
        if (sync == null) {
            return own.runSequentially(fresh, context.trace::of, context.onlooker);
        }
        return switch (options.transport) {
            case THREADS -> fresh.get().runOnThreads(sync, context.threads, context.trace::of, command::log);
            case TCP ->
                new ProcessRun(
                                one,
                                sync,
                                Stream.of(models.arguments(), options.packages.arguments(), input.arguments(number))
                                        .flatMap(List::stream)
                                        .toList(),
                                context.scratch,
                                options.waits.maxWait,
                                options.waits.timeout(command),
                                options.waits.reconnect(false))
                        .run(context.trace, context.logs, context.onlooker, command::log);
            case HLA -> {
                boolean allInThisJvm = scenario.federates().values().stream()
                        .noneMatch(federate -> federate.kind() == Federate.Kind.EXTERNAL);
                yield fresh.get()
                        .runOn(
                                options.rti.load(allInThisJvm),
                                options.waits.terms(sync, options.rti, command),
                                context.trace::of,
                                command::log);
            }
        };
    }
}
