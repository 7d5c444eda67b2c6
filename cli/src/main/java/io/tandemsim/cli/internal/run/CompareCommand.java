package io.tandemsim.cli.internal.run;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.cli.internal.results.ResultTables;
import io.tandemsim.cli.internal.results.Sample;
import io.tandemsim.cli.internal.results.SavedResult;
import io.tandemsim.cli.internal.text.Csv;
import io.tandemsim.cli.internal.text.Formats;
import io.tandemsim.cli.internal.text.TextTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tandem compare}. */
@Command(
        name = "compare",
        sortOptions = false,
        description = "Compare two results, with paired 95%% confidence intervals for their differences.",
        footer = {
            "%nExample:",
            "  tandem run shop.yaml --replications 30 --out now",
            "  tandem run shop.yaml --replications 30 --out then \\",
            "    --set federates.Mill.model.cutter.servers=2",
            "  tandem compare now then"
        })
public final class CompareCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "A", description = "A folder of results, or its summary.json.")
    Path first = Path.of("");

    @Parameters(index = "1", paramLabel = "B", description = "The results to compare with A.")
    Path second = Path.of("");

    @Option(names = "--all", description = "Show every figure, not just the main ones.")
    boolean all;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Also write every figure to comparison.csv in this folder.")
    @Nullable
    Path folder;

    /** One figure in results A and B. If a result lacks the figure, its sample is empty. */
    private record Row(SavedResult.Key key, Sample a, Sample b) {
        Sample difference() {
            return b.minus(a);
        }

        boolean isClear() {
            return difference().low() > 0 || difference().high() < 0;
        }
    }

    @Override
    public Integer call() throws IOException {
        SavedResult a = SavedResult.read(first);
        SavedResult b = SavedResult.read(second);
        int pairs = Math.min(a.replications(), b.replications());
        if (pairs == 1) {
            warn("there are no intervals, since those need --replications 2 or more in both runs");
        } else if (a.seed() != b.seed()) {
            warn("the seeds differ, so the intervals are wider than they need be");
        }
        if (a.replications() != b.replications()) {
            warn("only the first " + Formats.count(pairs, "replication")
                    + " of each can be paired, so only those are used");
        }
        List<Row> rows = Stream.concat(a.figures().keySet().stream(), b.figures().keySet().stream())
                .distinct()
                .map(key -> new Row(key, sample(a, key, pairs), sample(b, key, pairs)))
                .toList();
        out().println("A: " + a.description());
        out().println("B: " + b.description());
        print(rows);
        if (pairs > 1) {
            out().println();
            out().println(
                            "* The 95% interval for the difference leaves out 0. Among many figures, one in twenty does so by chance.");
        }
        if (folder != null) {
            write(rows, folder);
        }
        return ExitStatus.DONE;
    }

    private static Sample sample(SavedResult result, SavedResult.Key key, int pairs) {
        return new Sample(result.figures().getOrDefault(key, new Sample(List.of())).values().stream()
                .limit(pairs)
                .toList());
    }

    private void print(List<Row> rows) {
        TextTable table = new TextTable("<Federate", "<Block", "<Figure", ">A", ">B", ">B - A", "<");
        for (Row row : rows) {
            Optional<ResultTables.Column> column = ResultTables.COLUMNS.stream()
                    .filter(each -> each.figure().equals(row.key.figure()))
                    .findFirst();
            Function<Number, String> format =
                    column.map(ResultTables.Column::format).orElse(Formats::number);
            if (all || (column.isPresent() && !(row.a.mean() == 0 && row.b.mean() == 0))) {
                table.add(
                        row.key.federate(),
                        row.key.block(),
                        row.key.figure(),
                        format.apply(row.a.estimate()),
                        format.apply(row.b.estimate()),
                        row.difference().text(format),
                        row.isClear() ? "*" : "");
            }
        }
        table.print(out());
    }

    private void write(List<Row> rows, Path out) throws IOException {
        try (ResultFolder results = ResultFolder.open(out)) {
            Csv.write(
                    results.stage("comparison.csv"),
                    List.of("federate", "block", "figure", "a", "b", "difference", "low", "high"),
                    rows.stream()
                            .map(row -> List.of(
                                    row.key.federate(),
                                    row.key.block(),
                                    row.key.figure(),
                                    row.a.estimate(),
                                    row.b.estimate(),
                                    row.difference().mean(),
                                    row.difference().low(),
                                    row.difference().high())));
            results.commit().forEach(out()::println);
        }
    }
}
