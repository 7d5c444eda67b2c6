package io.tandemsim.cli;

import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Results;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Prints a run's results for a person to read. */
final class ResultTables {
    private record Column(String heading, String figure, Function<Number, String> format) {}

    private static final List<Column> COLUMNS = List.of(
            new Column("Count", "count", Words::number),
            new Column("Lost", "lost", Words::number),
            new Column("Busy", "utilisation", Words::percent),
            new Column("Blocked", "blocked", Words::percent),
            new Column("Mean queue", "queue.mean", Words::number),
            new Column("Mean wait", "wait.mean", Words::number),
            new Column("Time in system", "time_in_system.mean", Words::number));

    /** Figures that only a model with full buffers has, and that would otherwise be columns of zeros. */
    private static final Set<String> RARE = Set.of("lost", "blocked");

    private ResultTables() {}

    static void print(PrintWriter out, Report report) {
        Scenario scenario = report.scenario();
        Outcome outcome = report.outcome();
        out.println(scenario.name() + ": " + Words.count(scenario.federates().size(), "federate") + ", "
                + Words.span(scenario.time()) + ", seed " + scenario.seed());
        blocks(outcome).print(out);
        TextTable links = new TextTable("<Link", ">Entities");
        for (Link link : report.links()) {
            links.add(link.toString(), Words.number(outcome.delivered().getOrDefault(link, 0L)));
        }
        links.print(out);
        out.println();
        out.println(Words.count(outcome.events(), "event") + " in " + Words.seconds(outcome.wallTime()) + ", "
                + report.how());
    }

    private static TextTable blocks(Outcome outcome) {
        List<Column> columns = COLUMNS.stream()
                .filter(column -> isWorthShowing(column, outcome))
                .toList();
        TextTable table = new TextTable(Stream.concat(
                        Stream.of("<Federate", "<Block", "<Type"),
                        columns.stream().map(column -> ">" + column.heading()))
                .toArray(String[]::new));
        outcome.results().forEach((federate, results) -> {
            for (Results.Block block : results.blocks()) {
                List<String> row = new ArrayList<>(List.of(federate.name(), block.name(), block.type()));
                for (Column column : columns) {
                    Number figure = block.figures().get(column.figure());
                    row.add(figure == null ? "" : column.format().apply(figure));
                }
                table.add(row.toArray(String[]::new));
            }
        });
        return table;
    }

    private static boolean isWorthShowing(Column column, Outcome outcome) {
        return outcome.results().values().stream()
                .flatMap(results -> results.blocks().stream())
                .map(block -> block.figures().get(column.figure()))
                .anyMatch(figure -> figure != null && (figure.doubleValue() > 0 || !RARE.contains(column.figure())));
    }
}
