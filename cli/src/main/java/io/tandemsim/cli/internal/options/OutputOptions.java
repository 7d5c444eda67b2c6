package io.tandemsim.cli.internal.options;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.cli.internal.results.CsvTables;
import io.tandemsim.cli.internal.results.Report;
import io.tandemsim.cli.internal.results.ResultSaver;
import java.io.IOException;
import java.nio.file.Path;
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
    public boolean summaryOnly;

    /** Opens the folder given by {@code --out}, or else the one that these names give under {@code results}. */
    public ResultFolder open(Subcommand command, String... names) throws IOException {
        return open(path(names), command);
    }

    public Path path(String... names) {
        return folder == null ? ResultFolder.defaultFor(names) : folder;
    }

    public ResultFolder open(Path chosen, Subcommand command) throws IOException {
        CsvTables.refuseToReplaceOthers(chosen);
        ResultFolder results = ResultFolder.openForRun(chosen, ResultFolder.SUMMARY);
        results.filesInUse()
                .forEach(file -> command.warn(file + " is open in another program. Close it before the run ends"));
        return results;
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
        new ResultSaver(folder, report, summaryOnly, command).save();
        return ExitStatus.DONE;
    }
}
