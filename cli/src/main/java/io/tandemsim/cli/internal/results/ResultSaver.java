package io.tandemsim.cli.internal.results;

import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.files.FileErrors;
import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.cli.internal.stop.StopSignal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes and prints a run's results, whole or partial. Whatever cannot be written, the figures still reach the user. */
public final class ResultSaver {
    private final ResultFolder folder;
    private final Report report;
    private final boolean summaryOnly;
    private final Subcommand command;

    public ResultSaver(ResultFolder folder, Report report, boolean summaryOnly, Subcommand command) {
        this.folder = folder;
        this.report = report;
        this.summaryOnly = summaryOnly;
        this.command = command;
    }

    /** Saves and prints what there is. It then throws the run's failure, or else the reason why a file is missing. */
    public void save() throws IOException {
        save(true);
    }

    /** The same, but whole results that have been saved are not printed. */
    public void saveQuietly() throws IOException {
        save(report.failure().isPresent());
    }

    private void save(boolean printed) throws IOException {
        List<String> notes;
        StopSignal.Delay delay = StopSignal.whileSaving();
        try (delay) {
            notes = write();
        } catch (IOException e) {
            print();
            report.failure().ifPresent(failure -> command.log("error: " + failure.getMessage()));
            throw e;
        }
        if (printed) {
            print();
            notes.forEach(report.failure().isPresent() ? command::log : command.out()::println);
        }
        if (report.failure().isPresent() && report.asked() > 1 && report.finished() > 0) {
            command.log("To go on from here, give the same command with --resume");
        }
        List<IOException> losses = folder.losses();
        losses.stream()
                .skip(report.failure().isPresent() ? 0 : 1)
                .forEach(loss -> command.warn(FileErrors.sentence(loss)));
        if (report.failure().isPresent()) {
            throw report.failure().get();
        }
        if (!losses.isEmpty()) {
            throw FileErrors.with(losses.get(0), "The run reached its end, and its summary is whole");
        }
    }

    private List<String> write() throws IOException {
        boolean whole = report.failure().isEmpty();
        if (whole && summaryOnly) {
            folder.drop(ResultFolder.REPLICATIONS);
        }
        try {
            folder.write(ResultFolder.SUMMARY, file -> SummaryWriter.write(file, report));
        } catch (IOException e) {
            throw writeSummaryElsewhere(e);
        }
        if (hasTables()) {
            CsvTables.write(report, folder);
            folder.writeIfPossible(ResultFolder.REPORT, file -> ReportPage.write(file, report));
        }
        return whole ? folder.commit() : folder.commitAsPartial();
    }

    /** A report's totals and charts need runs that have reached their end. */
    private boolean hasTables() {
        return !summaryOnly && report.finished() > 0;
    }

    /** The temporary directory is often on another disk. Returns the error, with where the summary is. */
    private IOException writeSummaryElsewhere(IOException cause) {
        try {
            Path file = Files.createTempFile("tandem-summary-", ".json");
            try {
                SummaryWriter.write(file, report);
            } catch (IOException e) {
                Files.delete(file);
                throw e;
            }
            return FileErrors.with(cause, "The summary is in " + file + " instead");
        } catch (IOException e) {
            cause.addSuppressed(e);
            return cause;
        }
    }

    private void print() {
        String wholeIn = hasTables() ? ResultFolder.FIGURES : ResultFolder.SUMMARY;
        ResultTables.print(command.out(), report, report.failure().isEmpty() ? wholeIn : ResultFolder.partial(wholeIn));
        report.gridlocks().forEach(command::warn);
    }
}
