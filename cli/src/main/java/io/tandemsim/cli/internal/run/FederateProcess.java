package io.tandemsim.cli.internal.run;

import static java.util.Objects.requireNonNull;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.FailureReport;
import io.tandemsim.cli.internal.options.ChildArguments;
import io.tandemsim.cli.internal.options.ModelOptions;
import io.tandemsim.cli.internal.options.PackageFactory;
import io.tandemsim.cli.internal.options.PackageOptions;
import io.tandemsim.cli.internal.stop.StopSignal;
import io.tandemsim.cli.internal.trace.TraceFile;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Onlooker;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.RemoteFederation;
import io.tandemsim.csp.Sync;
import io.tandemsim.csp.internal.MemoryReserve;
import io.tandemsim.csp.internal.handler.Outcomes;
import io.tandemsim.csp.internal.process.ProcessTree;
import io.tandemsim.csp.internal.study.StudyClient;
import io.tandemsim.csp.internal.study.StudyOffer;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.Network;
import io.tandemsim.rti.internal.thread.Daemons;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** The program that {@link ProcessRun} starts for each federate. It runs the replications that its parent begins, until there are no more. */
public final class FederateProcess {
    /** The first argument, by which Tandem knows that it is such a process. The arguments are not published, and may change. */
    public static final String NAME = "internal-federate";

    private final ChildArguments arguments;
    private final PackageOptions packages;
    private final PrintWriter err;

    private FederateProcess(ChildArguments arguments, PrintWriter err) {
        this.arguments = arguments;
        this.packages = arguments.packages();
        this.err = err;
    }

    /** Returns the exit status. */
    public static int run(PrintWriter err, String... words) {
        if ("1".equals(System.getenv(ProcessTree.DEBUG_VARIABLE))) {
            System.setProperty(ProcessTree.DEBUG_PROPERTY, "true");
        }
        ChildArguments arguments = new ChildArguments(List.of(words));
        try {
            new FederateProcess(arguments, err).serve();
            return ExitStatus.DONE;
        } catch (IOException | InterruptedException | RuntimeException | OutOfMemoryError e) {
            FailureReport report = reportOf(e);
            report.deliver(Path.of(arguments.text(FailureReport.OPTION)), err);
            return report.status();
        }
    }

    private static FailureReport reportOf(Throwable failure) {
        MemoryReserve.releaseAfter(failure);
        FailureReport report = FailureReport.of(failure);
        return Boolean.getBoolean(ProcessTree.DEBUG_PROPERTY) ? report.withStackTrace(failure) : report;
    }

    private void serve() throws IOException, InterruptedException {
        // The secret comes on standard input, where no other user can see it.
        Network network = Network.loopback(System.in.readAllBytes())
                .withTimeout(arguments.duration("--timeout"))
                .withReconnect(arguments.duration("--reconnect"));
        ModelOptions models = arguments.models();
        int atOnce = Integer.parseInt(arguments.text("--at-once"));
        // The parent has already given the warnings that come from reading the files.
        AtomicReference<Consumer<String>> warn = new AtomicReference<>(warning -> {});
        Scenario scenario =
                arguments.scenario().read(warning -> requireNonNull(warn.get()).accept(warning));
        Federate federate = requireNonNull(scenario.federates().get(arguments.text("--as")));
        PackageFactory factory = new PackageFactory(scenario, List.of(federate), models.eventCost);
        Csp sample = factory.of(federate, () -> packages.context(scenario, federate, Optional.empty()));
        // The RTI was listening before this process was started, so if it does not answer, the parent has gone.
        StudyClient.Member member = new StudyClient.Member(
                scenario,
                federate,
                Optional.of(Sync.valueOf(arguments.text("--sync"))),
                models.lookaheadCap(scenario, warning -> {}),
                new RemoteFederation.Route(
                        Endpoint.parse(arguments.text("--connect")), Optional.empty(), Duration.ZERO));
        ChildFiles files = new ChildFiles(Path.of(arguments.text("--scratch")), federate);
        warn.set(warning -> ChildWarnings.add(files.warnings(), warning));
        StopSignal.Delay delay = StopSignal.whileRunning();
        ExecutorService threads = Executors.newFixedThreadPool(atOnce, work -> Daemons.create("replication", work));
        try (delay;
                StudyClient client = StudyClient.join(
                        member,
                        sample,
                        new StudyOffer(Integer.parseInt(arguments.text("--count")), atOnce, new BitSet()),
                        network,
                        line -> {})) {
            try {
                for (Optional<StudyClient.Replication> next = client.takeAny();
                        next.isPresent();
                        next = client.takeAny()) {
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
    }

    private static void awaitAll(ExecutorService threads) {
        threads.shutdown();
        try {
            threads.awaitTermination(Long.MAX_VALUE, TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Daemons.stop(threads);
        }
    }

    /** A child that cannot even report has only one way left to tell its parent, which is to exit. */
    private void runAndReport(
            StudyClient.Replication replication, Scenario scenario, PackageFactory factory, ChildFiles files) {
        int number = replication.number();
        try {
            try (replication) {
                run(replication, scenario, factory.replication(number), files);
            } catch (RuntimeException | InterruptedException | Error e) {
                Thread.interrupted();
                reportOf(e).deliver(files.failure(number), err);
            }
            Files.createFile(files.ended(number));
        } catch (IOException | OutOfMemoryError e) {
            err.println(FailureReport.of(e).text());
            err.flush();
            Daemons.start("exit", StopSignal::raise);
        }
    }

    private void run(StudyClient.Replication replication, Scenario scenario, PackageFactory factory, ChildFiles files)
            throws InterruptedException {
        int number = replication.number();
        Federate federate = files.federate();
        Csp csp = factory.of(federate, () -> packages.context(scenario, federate, Optional.of(files.printed(number))));
        TraceFile trace = new TraceFile(
                scenario,
                arguments
                        .optional("--trace")
                        .map(Path::of)
                        .filter(file -> number == scenario.streams().replication()),
                warning -> ChildWarnings.add(files.warnings(), warning));
        MemoryReserve.hold();
        OutcomeKeeper keeper =
                new OutcomeKeeper(Onlooker.NONE, line -> {}, outcome -> save(outcome, trace, files.outcome(number)));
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
