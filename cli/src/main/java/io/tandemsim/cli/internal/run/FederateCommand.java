package io.tandemsim.cli.internal.run;
import io.tandemsim.cli.internal.options.PackageFactory;
import io.tandemsim.rti.internal.thread.Uninterruptibly;
import java.util.BitSet;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.ExecutorService;
import java.nio.file.Files;
import java.util.function.Consumer;
import java.util.concurrent.TimeUnit;
import java.util.List;
import io.tandemsim.csp.internal.study.StudyOffer;
import io.tandemsim.csp.internal.process.ProcessTree;
import io.tandemsim.cli.internal.command.FailureReport;
import io.tandemsim.rti.internal.thread.Daemons;
import io.tandemsim.csp.internal.study.StudyClient;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.options.ConnectOptions;
import io.tandemsim.cli.internal.options.JoinOptions;
import io.tandemsim.cli.internal.options.ModelOptions;
import io.tandemsim.cli.internal.options.PackageOptions;
import io.tandemsim.cli.internal.options.ScenarioOptions;
import io.tandemsim.cli.internal.options.WaitOptions;
import io.tandemsim.cli.internal.stop.StopSignal;
import io.tandemsim.cli.internal.trace.TraceFile;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Onlooker;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.RemoteFederation;
import io.tandemsim.csp.internal.MemoryReserve;
import io.tandemsim.csp.internal.handler.Outcomes;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.Network;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The hidden command that {@link ProcessRun} starts for each federate. Its options are not published, and may change.
 */
@Command(name = FederateCommand.NAME, hidden = true)
public final class FederateCommand extends Subcommand {
    static final String NAME = "internal-federate";

    @Mixin
    JoinOptions joinOptions = new JoinOptions();

    @Mixin
    ConnectOptions connection = new ConnectOptions();

    @Mixin
    WaitOptions waits = new WaitOptions();

    @Option(names = "--scratch", required = true)
    Path scratch = Path.of("");

    @Option(names = "--count", required = true)
    int count;

    @Option(names = "--at-once", required = true)
    int atOnce;

    @Option(names = "--trace")
    @Nullable
    Path traceFile;

    @Mixin
    PackageOptions packages = new PackageOptions();

    @Mixin
    ScenarioOptions input = new ScenarioOptions();

    @Mixin
    ModelOptions models = new ModelOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        // The secret comes on standard input, where no other user can see it.
        Network network = waits.applyTo(Network.loopback(System.in.readAllBytes()), false, this);
        // The parent has already given the warnings that come from reading the files.
        AtomicReference<Consumer<String>> warn = new AtomicReference<>(warning -> {});
        Scenario scenario = input.read(warning -> warn.get().accept(warning));
        Federate federate = joinOptions.federate(scenario);
        PackageFactory factory = new PackageFactory(scenario, List.of(federate), models.eventCost);
        Csp sample = factory.of(federate, () -> packages.context(scenario, federate, Optional.empty()));
        // The RTI was listening before this process was started, so if it does not answer, the parent has gone.
        StudyClient.Member member = new StudyClient.Member(
                scenario, federate, distributedSync(joinOptions.sync), models.lookaheadCap(scenario, warning -> {}), connection.route(Duration.ZERO));
        ChildFiles files = new ChildFiles(scratch, federate);
        warn.set(warning -> ChildWarnings.add(files.warnings(), warning));
        StopSignal.Delay delay = StopSignal.whileRunning();
        ExecutorService threads = Executors.newFixedThreadPool(atOnce, work -> Daemons.create("replication", work));
        try (delay;
                StudyClient client = StudyClient.join(member, sample, new StudyOffer(count, atOnce, new BitSet()), network, line -> {})) {
            try {
                for (Optional<StudyClient.Replication> next = client.takeAny(); next.isPresent(); next = client.takeAny()) {
                    StudyClient.Replication replication = next.get();
                    threads.execute(() -> runAndReport(replication, scenario, factory, files));
                }
            } catch (InterruptedException e) {
                threads.shutdownNow();
                client.abort(e);
                throw e;
            } finally {
                awaitAll(threads);
            }
        }
        return ExitStatus.DONE;
    }

    private static void awaitAll(ExecutorService threads) {
        threads.shutdown();
        try {
            threads.awaitTermination(Long.MAX_VALUE, TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            threads.shutdownNow();
            Uninterruptibly.await(Uninterruptibly.FOR_EVER, nanos -> threads.awaitTermination(nanos, TimeUnit.NANOSECONDS));
        }
    }

    /** A child that cannot even report has only one way left to tell its parent, which is to exit. */
    private void runAndReport(StudyClient.Replication replication, Scenario scenario, PackageFactory factory, ChildFiles files) {
        int number = replication.number();
        try {
            try (replication) {
                run(replication, scenario, factory.replication(number), files);
            } catch (RuntimeException | InterruptedException | Error e) {
                MemoryReserve.releaseAfter(e);
                Thread.interrupted();
                FailureReport report = FailureReport.of(e);
                (Boolean.getBoolean(ProcessTree.DEBUG_PROPERTY) ? report.withStackTrace(e) : report).write(files.failure(number));
            }
            Files.createFile(files.ended(number));
        } catch (IOException | OutOfMemoryError e) {
            log(FailureReport.of(e).text());
            Daemons.start("exit", StopSignal::raise);
        }
    }

    private void run(StudyClient.Replication replication, Scenario scenario, PackageFactory factory, ChildFiles files) throws InterruptedException {
        int number = replication.number();
        Federate federate = files.federate();
        Csp csp = factory.of(federate, () -> packages.context(scenario, federate, Optional.of(files.printed(number))));
        TraceFile trace = new TraceFile(
                scenario,
                Optional.ofNullable(traceFile).filter(file -> number == scenario.streams().replication()),
                warning -> ChildWarnings.add(files.warnings(), warning));
        MemoryReserve.hold();
        OutcomeKeeper keeper = new OutcomeKeeper(Onlooker.NONE, line -> {}, outcome -> save(outcome, trace, files.outcome(number)));
        Outcomes.requireWhole(replication.run(csp, trace.of(federate), keeper));
    }

    /** If the disk is full, the trace makes way for the figures. */
    private static void save(Outcome outcome, TraceFile trace, Path file) {
        trace.endParts();
        try {
            try {
                OutcomeFile.of(outcome).write(file);
            } catch (IOException e) {
                trace.giveUp(e);
                OutcomeFile.of(outcome).write(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
