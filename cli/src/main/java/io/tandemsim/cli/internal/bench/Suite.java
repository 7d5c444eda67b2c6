package io.tandemsim.cli.internal.bench;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.cli.internal.jvm.RtiJars;
import io.tandemsim.cli.internal.text.ProgressLine;
import io.tandemsim.csp.FederationException;
import io.tandemsim.ets.Node;
import io.tandemsim.rti.AbortedException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The base of the benchmark commands. It runs a suite's steps, and writes {@code bench.csv} and the report. */
abstract class Suite extends Subcommand {

    @Option(names = "--out", paramLabel = "DIR", description = "Where results go. Default: results/bench/SUITE.")
    @Nullable
    Path folder;

    @Option(
            names = "--quick",
            description = "Run a small version of the suite, to see that it works. Its figures are rough.")
    boolean quick;

    @Option(
            names = "--repeats",
            paramLabel = "N",
            description = "How many times each measurement is repeated. Default: 5, or 2 with --quick.")
    @Nullable
    String repeats;

    /** One measurement, or a few that belong together. Steps run one at a time, on the command's thread. */
    interface Step {
        void run() throws IOException, InterruptedException;
    }

    /** Checks the options, and returns the suite's steps without running any. */
    abstract List<Step> plan(Bench bench) throws IOException, InterruptedException;

    @Override
    public final Integer call() throws IOException, InterruptedException {
        String name = commandLine().getCommandName();
        int times = repeats == null
                ? (quick ? 2 : 5)
                : (int) Node.option("--repeats", repeats, this::warn).integer(1, 1000);
        try (ResultFolder results =
                        ResultFolder.open(folder == null ? ResultFolder.defaultFor("bench", name) : folder);
                Bench bench = new Bench(this::log, results.scratch(), times, quick)) {
            List<Step> steps = plan(bench);
            BenchReport report = new BenchReport(
                    name,
                    String.join(
                            " ",
                            commandLine()
                                    .getParent()
                                    .getParent()
                                    .getParseResult()
                                    .originalArgs()),
                    quick);
            try {
                runAll(steps, bench);
            } catch (FederationException | AbortedException | InterruptedException e) {
                report.write(bench.rows(), results);
                results.commitAsPartial().forEach(this::log);
                throw e;
            }
            report.write(bench.rows(), results);
            report.print(bench.rows(), out());
            results.commit().forEach(out()::println);
        }
        return ExitStatus.DONE;
    }

    private void runAll(List<Step> steps, Bench bench) throws IOException, InterruptedException {
        AtomicInteger done = new AtomicInteger();
        long start = System.nanoTime();
        try (ProgressLine line = progressLine()) {
            line.follow(() -> ProgressLine.estimate(
                            (double) done.get() / steps.size(), Duration.ofNanos(System.nanoTime() - start))
                    + ": " + bench.currentPoint());
            for (Step step : steps) {
                step.run();
                log(done.incrementAndGet() + " of " + steps.size() + ": " + bench.currentPoint());
            }
        }
    }

    /** Returns the values that the user gave, or else the suite's defaults for a full or a quick run. */
    final <T> List<T> chosen(List<T> given, List<T> full, List<T> small) {
        return !given.isEmpty() ? given.stream().distinct().toList() : quick ? small : full;
    }

    final void requireWithin(String option, List<Integer> values, int least, int most) {
        if (values.stream().anyMatch(value -> value < least || value > most)) {
            throw badUsage(option + " must be from " + least + " to " + most);
        }
    }

    /** Returns the jars of the RTI under {@code RTI_HOME}, if that is set. */
    final Optional<RtiJars> installedRti() {
        String home = System.getenv("RTI_HOME");
        if (home == null || home.isBlank()) {
            log("Portico is left out of this benchmark. To include it, set RTI_HOME to its folder.");
            return Optional.empty();
        }
        return Optional.of(new RtiJars(List.of(), home));
    }
}
