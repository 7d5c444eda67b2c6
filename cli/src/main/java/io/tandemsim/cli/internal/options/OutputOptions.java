package io.tandemsim.cli.internal.options;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.cli.internal.results.CsvTables;
import io.tandemsim.cli.internal.results.Report;
import io.tandemsim.cli.internal.results.ReportPage;
import io.tandemsim.cli.internal.results.ResultTables;
import io.tandemsim.cli.internal.results.SummaryWriter;
import io.tandemsim.csp.FederationException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which results to keep, and where. */
public final class OutputOptions {
    @Option(names = "--out", paramLabel = "DIR", description = "Where results go. Default: under results/NAME.")
    @Nullable
    Path folder;

    @Option(names = "--trace", description = "Also write every event to trace.csv.")
    boolean trace;

    @Option(names = "--summary-only", description = "Write summary.json, but no report and no CSV tables.")
    boolean summaryOnly;

    /** Opens the folder given by {@code --out}, or else the one that these names give under {@code results}. */
    public ResultFolder open(String... names) throws IOException {
        Path chosen = folder == null ? ResultFolder.defaultFor(names) : folder;
        CsvTables.refuseToReplaceOthers(chosen);
        return ResultFolder.open(chosen);
    }

    public Optional<Path> traceIn(ResultFolder results) {
        return trace ? Optional.of(results.stage(ResultFolder.TRACE)) : Optional.empty();
    }

    /**
     * Writes and prints a run's results. If the run failed, saves what there is as partial results, and then throws the
     * failure.
     */
    public int finish(ResultFolder folder, Report report, Subcommand command) throws IOException {
        command.progressLine().close();
        Optional<FederationException> failure = report.failure();
        SummaryWriter.write(folder.stage(ResultFolder.SUMMARY), report);
        if (failure.isPresent()) {
            folder.commitAsPartial().forEach(command::log);
            throw failure.get();
        }
        if (!summaryOnly) {
            CsvTables.write(report, folder);
            ReportPage.write(folder.stage(ResultFolder.REPORT), report);
        }
        List<String> notes = folder.commit();
        ResultTables.print(command.out(), report, summaryOnly ? ResultFolder.SUMMARY : ResultFolder.FIGURES);
        report.gridlocks().forEach(command::warn);
        notes.forEach(command.out()::println);
        return ExitStatus.DONE;
    }
}
