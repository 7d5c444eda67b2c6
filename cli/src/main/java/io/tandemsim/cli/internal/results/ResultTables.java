package io.tandemsim.cli.internal.results;

import io.tandemsim.cli.internal.text.Formats;
import io.tandemsim.cli.internal.text.TerminalText;
import io.tandemsim.cli.internal.text.TextTable;
import java.io.PrintWriter;
import java.util.Iterator;
import java.util.List;

/** Prints a run's results for a person to read. */
public final class ResultTables {
    /** The most rows that a table on the terminal has for one package. */
    public static final int MOST_ROWS = 40;

    /** The most characters of a name that a table on the terminal shows. */
    public static final int LONGEST_NAME = 60;

    private ResultTables() {}

    /** {@code wholeIn} names the file that has every figure. */
    public static void print(PrintWriter out, Report report, String wholeIn) {
        Study study = report.study();
        out.println(report.scenario().name() + ": " + report.what());
        report.partial().ifPresent(out::println);
        for (FigureTables.Table table : FigureTables.of(
                study, new FigureTables.Limits(MOST_ROWS, Integer.MAX_VALUE, Integer.MAX_VALUE, false))) {
            TextTable text = new TextTable(table.headings().toArray(String[]::new));
            table.rows()
                    .forEach(row -> text.add(row.stream()
                            .map(cell -> TerminalText.shortened(cell.text(), LONGEST_NAME))
                            .toArray(String[]::new)));
            text.print(out);
            if (table.omitted() > 0) {
                out.println("... and " + Formats.number(table.omitted()) + " more, in " + wholeIn);
            }
        }

        if (report.finished() == 0) {
            // Totals over federates that have reached different times would mean nothing.
            out.println();
            return;
        }
        TextTable links = new TextTable("<Link", ">Entities");
        Iterator<String> counts = study.linkTexts().iterator();
        study.links().keySet().forEach(link -> links.add(link.toString(), counts.next()));
        links.print(out);

        printLines(out, Headline.of(report).stream().map(Headline.Tile::line).toList());
        printLines(out, report.notes().stream().map(note -> "note: " + note).toList());
        out.println();
        if (study.size() > 1) {
            out.println("Figures are means, with their 95% confidence intervals.");
        }
        out.println(report.performance());
    }

    private static void printLines(PrintWriter out, List<String> lines) {
        if (!lines.isEmpty()) {
            out.println();
            lines.forEach(line -> out.println(TerminalText.oneLine(line)));
        }
    }
}
