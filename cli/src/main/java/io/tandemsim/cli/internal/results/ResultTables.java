package io.tandemsim.cli.internal.results;

import io.tandemsim.cli.internal.text.Formats;
import io.tandemsim.cli.internal.text.TextTable;
import java.io.PrintWriter;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Prints a run's results for a person to read. */
public final class ResultTables {
    /** One of the main figures, and how it is shown. */
    public record Column(String heading, String figure, Function<Number, String> format) {
        String text(BlockStudy block) {
            return block.figure(figure).map(sample -> sample.text(format)).orElse("");
        }

        boolean isShare() {
            return figure.equals("utilisation") || figure.equals("blocked");
        }
    }

    public static final List<Column> COLUMNS = List.of(
            new Column("Count", "count", Formats::number),
            new Column("Lost", "lost", Formats::number),
            new Column("Busy", "utilisation", Formats::percent),
            new Column("Blocked", "blocked", Formats::percent),
            new Column("Mean queue", "queue.mean", Formats::number),
            new Column("Mean wait", "wait.mean", Formats::number),
            new Column("Time in system", "time_in_system.mean", Formats::number));

    /** Figures that only a model with full buffers has, and that would otherwise be columns of zeros. */
    private static final Set<String> RARE = Set.of("lost", "blocked");

    private ResultTables() {}

    public static void print(PrintWriter out, Report report) {
        Study study = report.study();
        out.println(report.scenario().name() + ": " + report.what());

        List<Column> columns = columns(study);
        TextTable blocks = new TextTable(headings(columns).toArray(String[]::new));
        for (BlockStudy block : study.blocks()) {
            blocks.add(Stream.concat(
                            Stream.of(block.federate.name(), block.name, block.type),
                            columns.stream().map(column -> column.text(block)))
                    .toArray(String[]::new));
        }
        blocks.print(out);

        TextTable links = new TextTable("<Link", ">Entities");
        study.links().forEach((link, count) -> links.add(link.toString(), count.text(Formats::number)));
        links.print(out);

        out.println();
        if (study.size() > 1) {
            out.println("Figures are means, with their 95% confidence intervals.");
        }
        out.println(report.performance());
    }

    /** Returns the columns for which some block has a figure worth showing. */
    static List<Column> columns(Study study) {
        return COLUMNS.stream()
                .filter(column -> study.blocks().stream()
                        .anyMatch(block -> RARE.contains(column.figure())
                                ? block.mean(column.figure()) > 0
                                : block.figure(column.figure()).isPresent()))
                .toList();
    }

    static List<String> headings(List<Column> columns) {
        return Stream.concat(
                        Stream.of("<Federate", "<Block", "<Type"),
                        columns.stream().map(column -> ">" + column.heading()))
                .toList();
    }
}
