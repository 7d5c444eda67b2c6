package io.tandemsim.cli.internal.text;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Columns of text, lined up. */
public final class TextTable {
    private final List<String> headings;
    private final List<List<String>> rows = new ArrayList<>();

    /** Each heading starts with {@code <} for a column that is set to the left, or {@code >} for the right. */
    public TextTable(String... headings) {
        this.headings = List.of(headings);
        rows.add(this.headings.stream().map(heading -> heading.substring(1)).toList());
    }

    public void add(String... cells) {
        rows.add(Stream.of(cells).map(TerminalText::oneLine).toList());
    }

    /** Prints a blank line and the table, or nothing if it has no rows. */
    public void print(PrintWriter out) {
        if (rows.size() == 1) {
            return;
        }
        int[] widths = new int[headings.size()];
        for (List<String> row : rows) {
            Arrays.setAll(widths, column -> Math.max(widths[column], TerminalText.width(row.get(column))));
        }
        out.println();
        for (List<String> row : rows) {
            StringJoiner line = new StringJoiner("  ");
            for (int column = 0; column < widths.length; column++) {
                String cell = row.get(column);
                String padding = " ".repeat(widths[column] - TerminalText.width(cell));
                line.add(headings.get(column).startsWith("<") ? cell + padding : padding + cell);
            }
            out.println(line.toString().stripTrailing());
        }
    }
}
