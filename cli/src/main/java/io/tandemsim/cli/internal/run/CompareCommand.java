package io.tandemsim.cli.internal.run;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.cli.internal.results.FigurePair;
import io.tandemsim.cli.internal.results.ResultTables;
import io.tandemsim.cli.internal.results.SavedResult;
import io.tandemsim.cli.internal.text.Csv;
import io.tandemsim.cli.internal.text.Formats;
import io.tandemsim.cli.internal.text.TerminalText;
import io.tandemsim.cli.internal.text.TextTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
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

    @Override
    public Integer call() throws IOException {
        SavedResult a = SavedResult.read(first);
        SavedResult b = SavedResult.read(second);
        Stream.of(a, b).flatMap(result -> result.warnings().stream()).forEach(this::warn);
        int pairs = Math.min(a.replications(), b.replications());
        if (pairs == 1) {
            warn("there are no intervals, since those need --replications 2 or more in both runs");
        } else if (a.seed() != b.seed()) {
            warn("the seeds differ, so the intervals are wider than they need be");
        }
        if (pairs > 1 && a.firstReplication() != b.firstReplication()) {
            warn("the runs begin with different replications, so the intervals are wider than they need be");
        }
        a.time().forEach((key, value) -> {
            if (!value.equals(b.time().get(key))) {
                warn("time." + key + " is '" + value + "' in A but '" + b.time().get(key)
                        + "' in B, so the figures do not measure the same thing");
            }
        });
        if (a.replications() != b.replications()) {
            warn("only the first " + Formats.count(pairs, "replication")
                    + " of each can be paired, so only those are used");
        }
        List<FigurePair> rows = FigurePair.of(a, b);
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

    private void print(List<FigurePair> rows) {
        List<FigurePair> main = rows.stream().filter(row -> all || row.isMain()).toList();
        List<FigurePair> shown = all ? main : withinLimit(main);
        TextTable table = new TextTable("<Federate", "<Block", "<Figure", ">A", ">B", ">B - A", "<");
        for (FigurePair row : shown) {
            Function<Number, String> format = row.format();
            table.add(
                    row.key().federate(),
                    shortened(row.key().block()),
                    shortened(row.key().figure()),
                    format.apply(row.a().estimate()),
                    format.apply(row.b().estimate()),
                    row.difference().text(format),
                    ((row.isClear() ? "* " : "")
                            + (row.a().hasGaps() || row.b().hasGaps()
                                    ? "(" + Formats.count(row.difference().observations(), "pair") + ")"
                                    : "")));
        }
        table.print(out());
        if (shown.size() < main.size()) {
            out().println("... and " + Formats.number(main.size() - shown.size()) + " more, which --all shows");
        }
    }

    /** Of a model's own figures, keeps the clear differences first, and then any others that differ. */
    private static List<FigurePair> withinLimit(List<FigurePair> rows) {
        Set<SavedResult.Key> omitted = rows.stream()
                .filter(FigurePair::isOwn)
                .collect(Collectors.groupingBy(row -> row.key().federate()))
                .values()
                .stream()
                .flatMap(own -> own.stream()
                        .sorted(Comparator.comparingInt(
                                row -> row.isClear() ? 0 : row.difference().mean() != 0 ? 1 : 2))
                        .skip(ResultTables.MOST_ROWS))
                .map(FigurePair::key)
                .collect(Collectors.toSet());
        return rows.stream().filter(row -> !omitted.contains(row.key())).toList();
    }

    private String shortened(String name) {
        return all ? name : TerminalText.shortened(name, ResultTables.LONGEST_NAME);
    }

    private void write(List<FigurePair> rows, Path out) throws IOException {
        try (ResultFolder results = ResultFolder.open(out)) {
            results.write(
                    "comparison.csv",
                    file -> Csv.write(
                            file,
                            List.of("federate", "block", "figure", "a", "b", "difference", "low", "high"),
                            rows.stream()
                                    .map(row -> List.of(
                                            row.key().federate(),
                                            row.key().block(),
                                            row.key().figure(),
                                            row.a().estimate(),
                                            row.b().estimate(),
                                            row.difference().mean(),
                                            row.difference().low(),
                                            row.difference().high()))));
            results.commit().forEach(out()::println);
        }
    }
}
