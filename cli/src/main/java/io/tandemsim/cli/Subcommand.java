package io.tandemsim.cli;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Sync;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What every command has: somewhere to write. */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    @Nullable
    CommandSpec spec;

    private @Nullable ProgressLine progressLine;
    private final Set<String> warned = new HashSet<>();

    final CommandLine commandLine() {
        return requireNonNull(spec).commandLine();
    }

    final PrintWriter out() {
        return commandLine().getOut();
    }

    final PrintWriter err() {
        return commandLine().getErr();
    }

    /** Gives a warning, unless it has been given before. */
    final synchronized void warn(String warning) {
        if (warned.add(warning)) {
            log("warning: " + warning);
        }
    }

    /** Passes on news of a run. It may be called from any thread. */
    final void log(String line) {
        progressLine().around(() -> {
            err().println(line);
            err().flush();
        });
    }

    final synchronized ProgressLine progressLine() {
        progressLine = progressLine == null ? new ProgressLine(out()) : progressLine;
        return progressLine;
    }

    final ParameterException badUsage(String message) {
        return new ParameterException(commandLine(), message);
    }

    /** The protocol that a {@code --sync} names, for a command that has no sequential form. */
    final Optional<Sync> distributed(@Nullable SyncOption sync) {
        if (sync == SyncOption.SEQUENTIAL) {
            throw badUsage("--sync cannot be sequential here: it says how the distributed run keeps time");
        }
        return Optional.ofNullable(sync).flatMap(SyncOption::protocol);
    }

    /** Writes and prints what a run gave. A partial outcome is saved as such, and then its failure is thrown. */
    final int finish(ResultFolder folder, OutputOptions output, Report report) throws IOException {
        progressLine().close();
        Optional<FederationException> failure = report.failure();
        Summary.write(folder.stage(ResultFolder.SUMMARY), report);
        if (failure.isPresent()) {
            folder.commitAsPartial().forEach(this::log);
            throw failure.get();
        }
        if (!output.summaryOnly) {
            CsvTables.write(report, folder);
            ReportPage.write(folder.stage(ResultFolder.REPORT), report);
        }
        List<String> notes = folder.commit();
        ResultTables.print(out(), report);
        report.gridlocks().forEach(this::warn);
        notes.forEach(out()::println);
        return Tandem.DONE;
    }
}
