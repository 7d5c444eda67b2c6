package io.tandemsim.cli.internal.text;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes users' text safe to put in a CSV file. */
public final class Csv {
    private static final Pattern AFTER_SEMICOLON = Pattern.compile(";(?=\"?[=+@-])");

    private Csv() {}

    /** Writes a table. A number is a plain decimal unless that would take over 30 digits, and NaN is an empty cell. */
    public static void write(Path file, List<?> headings, Stream<? extends List<?>> rows) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            for (Iterator<List<?>> each =
                            Stream.<List<?>>concat(Stream.of(headings), rows).iterator();
                    each.hasNext(); ) {
                StringJoiner line = new StringJoiner(",", "", "\n");
                each.next()
                        .forEach(value ->
                                line.add(value instanceof Number number ? plain(number) : cell(value.toString())));
                out.write(line.toString());
            }
        }
    }

    private static String plain(Number number) {
        if (!Double.isFinite(number.doubleValue())) {
            return "";
        }
        String text = number.toString();
        double size = Math.abs(number.doubleValue());
        if (size > 1e30 || (size > 0 && size < 1e-30)) {
            return text;
        }
        return text.contains("E") || (text.contains(".") && text.endsWith("0"))
                ? new BigDecimal(text).stripTrailingZeros().toPlainString()
                : text;
    }

    /** Quotes as RFC 4180 asks, and puts an apostrophe before anything that a spreadsheet would run as a formula. */
    public static String cell(String text) {
        String cell = !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
        // A spreadsheet that splits cells at semicolons starts a new cell after one, even within quotes, so a formula
        // could start there too.
        cell = cell.indexOf(';') < 0 ? cell : AFTER_SEMICOLON.matcher(cell).replaceAll(";'");
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c == ',' || c == '"' || c == '\n' || c == '\r') {
                return '"' + cell.replace("\"", "\"\"") + '"';
            }
        }
        return cell;
    }
}
