package io.tandemsim.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which results to keep, and where. */
final class OutputOptions {
    @Option(names = "--out", paramLabel = "DIR", description = "Where results go. Default: under results/NAME.")
    @Nullable
    Path folder;

    @Option(names = "--trace", description = "Also write every event to trace.csv.")
    boolean trace;

    @Option(names = "--summary-only", description = "Write no report and no CSV tables.")
    boolean summaryOnly;

    /** Opens the folder; by default it is found under {@code results} by these names. */
    ResultFolder open(String... names) throws IOException {
        Path chosen = folder == null ? ResultFolder.defaultFor(names) : folder;
        CsvTables.refuseToReplaceOthers(chosen);
        return ResultFolder.open(chosen);
    }

    Optional<Path> traceIn(ResultFolder results) {
        return trace ? Optional.of(results.stage(ResultFolder.TRACE)) : Optional.empty();
    }
}
