package io.tandemsim.cli.internal.run;

import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.command.SyncOption;
import io.tandemsim.cli.internal.command.TransportOption;
import io.tandemsim.cli.internal.files.ModelLogs;
import io.tandemsim.cli.internal.options.ModelOptions;
import io.tandemsim.cli.internal.options.PackageFactory;
import io.tandemsim.cli.internal.options.RunOptions;
import io.tandemsim.cli.internal.options.ScenarioOptions;
import io.tandemsim.cli.internal.results.Coupling;
import io.tandemsim.cli.internal.results.Report;
import io.tandemsim.cli.internal.study.Replications;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Federation;
import io.tandemsim.csp.Onlooker;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Sync;
import io.tandemsim.csp.Trace;
import io.tandemsim.csp.internal.study.ReplicationRange;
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

    /** What a report of these replications is about. */
    Report.Subject subject(ReplicationRange range, TransportOption transport) {
        return new Report.Subject(
                scenario.replication(range.first()),
                range.count(),
                input.settings,
                transport,
                Coupling.of(scenario, federation));
    }

    /** Runs the replications, and writes the first one's trace if a file is given for it. */
    Report run(Replications.Plan plan, SyncOption how, RunOptions options, ModelLogs logs, RunFiles files)
            throws InterruptedException, IOException {
        StudyRun study = new StudyRun(command, subject(plan.range(), options.transport), plan, logs, files);
        if (how == SyncOption.SEQUENTIAL || options.transport != TransportOption.TCP) {
            int threads = Math.max(1, Runtime.getRuntime().availableProcessors() / plan.atOnce());
            return study.run(replication -> runHere(replication, how, options, threads));
        }
        ProcessRun.Settings settings = new ProcessRun.Settings(
                how.protocol().orElseThrow(),
                Stream.of(
                                models.arguments(),
                                options.packages.arguments(),
                                input.arguments(plan.range().first()))
                        .flatMap(List::stream)
                        .toList(),
                options.waits.maxWait,
                options.waits.timeout(command),
                options.waits.reconnect(false));
        options.packages.announce(scenario, command);
        try (ProcessRun processes =
                new ProcessRun(scenario.replication(plan.range().first()), plan, settings, files, command)) {
            return study.run(replication -> processes.run(replication.number(), replication.keeper()));
        }
    }

    /** Runs the scenario once in lock step, with ties broken in another order than usual. */
    Outcome runWithTies(TieOrder order) throws InterruptedException {
        return new Federation(scenario, order.apply(scenario, packages::of), OptionalLong.empty())
                .watchedBy(new OutcomeKeeper(Onlooker.NONE, command::log, outcome -> {}))
                .runInLockStep(federate -> Trace.NONE);
    }

    private Outcome runHere(StudyRun.Replication replication, SyncOption how, RunOptions options, int threads)
            throws InterruptedException, IOException {
        Scenario one = scenario.replication(replication.number());
        PackageFactory own = packages.replication(replication.number());
        options.packages.announce(one, command);
        Function<Federate, Csp> packageOf = federate -> own.of(
                federate,
                () -> options.packages.context(
                        one, federate, Optional.of(replication.logs().fileOf(federate))));
        Supplier<Federation> fresh = () -> new Federation(one, packageOf, lookaheadCap).watchedBy(replication.keeper());
        Function<Federate, Trace> traces = replication.trace()::of;
        Sync sync = how.protocol().orElse(null);
        if (sync == null) {
            return own.runSequentially(fresh, traces, replication.keeper());
        }
        if (options.transport == TransportOption.THREADS) {
            return fresh.get().runOnThreads(sync, threads, traces, command::log);
        }
        boolean allInThisJvm =
                scenario.federates().values().stream().noneMatch(federate -> federate.kind() == Federate.Kind.EXTERNAL);
        return fresh.get()
                .runOn(
                        options.rti.load(allInThisJvm),
                        options.waits.terms(sync, options.rti, command),
                        traces,
                        command::log);
    }
}
