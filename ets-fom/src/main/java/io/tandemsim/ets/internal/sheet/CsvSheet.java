package io.tandemsim.ets.internal.sheet;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.internal.text.InputLimits;
import io.tandemsim.ets.internal.text.SourceFile;
import io.tandemsim.ets.internal.text.TextDecoder;
import java.io.IOException;
import java.io.StringReader;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The text of a CSV file, split at one separator. */
public final class CsvSheet implements Sheet {
    private static final String SEPARATORS = ",;\t|";

    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=(.)\"?[,;\t]*\\R");

    private final SourceFile source;
    private final TextDecoder.Decoded content;
    private final char separator;

    /** The line on which the last row that was parsed starts. */
    private int line = 1;

    private CsvSheet(SourceFile source, TextDecoder.Decoded content, char separator) {
        this.source = source;
        this.content = content;
        this.separator = separator;
    }

    /** The file split at each separator that it may have: {@code given}, or the one it declares, or all the usual ones. */
    public static List<Sheet> alternatives(SourceFile source, TextDecoder.Decoded content, Optional<Character> given) {
        Matcher declared = DECLARED.matcher(content.text());
        String separators = given.map(String::valueOf).orElse(declared.lookingAt() ? declared.group(1) : SEPARATORS);
        return separators
                .chars()
                .<Sheet>mapToObj(separator -> new CsvSheet(source, content, (char) separator))
                .toList();
    }

    @Override
    public SourceFile source() {
        return source;
    }

    @Override
    public String format() {
        return content.charset() + " text, separated by "
                + switch (separator) {
                    case ',' -> "commas";
                    case ';' -> "semicolons";
                    case '\t' -> "tabs";
                    default -> "'" + separator + "'";
                };
    }

    @Override
    public Optional<Character> separator() {
        return Optional.of(separator);
    }

    @Override
    public LocalDate dayZero() {
        return DAY_ZERO;
    }

    @Override
    public void preview(Predicate<Row> more) {
        try {
            parse(more);
        } catch (IOException e) {
            // If this separator is chosen, read() meets the same fault and reports it.
            return;
        }
    }

    @Override
    public void read(Consumer<Row> rows) {
        try {
            // A file with too many cells must be refused before any of them fills the heap.
            if (content.text().length() > InputLimits.MAX_VALUES) {
                countCells();
            }
            parse(row -> {
                checkQuotes(row);
                rows.accept(row);
                return true;
            });
        } catch (IOException e) {
            throw new ScenarioException(
                    source.at(line),
                    "a quote here or in the next row is not closed as CSV asks. Inside a quoted cell, write a quote twice",
                    e);
        }
    }

    private void countCells() throws IOException {
        try (CsvParser parser = parser()) {
            for (long count = 0; parser.nextToken() != null; ) {
                for (boolean first = true; parser.nextToken() == JsonToken.VALUE_STRING; first = false) {
                    line = first ? parser.currentTokenLocation().getLineNr() : line;
                    if (++count > InputLimits.MAX_VALUES) {
                        throw new ScenarioException(
                                source.at(line), "the file holds more than " + InputLimits.MAX_VALUES + " cells");
                    }
                }
            }
        }
    }

    private void parse(Predicate<Row> more) throws IOException {
        try (CsvParser parser = parser()) {
            boolean wanted = true;
            while (wanted && parser.nextToken() != null) {
                List<Cell> cells = new ArrayList<>();
                boolean filled = false;
                while (parser.nextToken() == JsonToken.VALUE_STRING) {
                    line = cells.isEmpty() ? parser.currentTokenLocation().getLineNr() : line;
                    if (cells.size() < InputLimits.MAX_COLUMNS) {
                        Cell cell = cell(parser.getText());
                        cells.add(cell);
                        filled |= !cell.isEmpty();
                    }
                }
                wanted = !filled || more.test(new Row(line, cells, false, Set.of()));
            }
        }
    }

    private CsvParser parser() throws IOException {
        CsvParser parser =
                new CsvFactory().enable(CsvParser.Feature.TRIM_SPACES).createParser(new StringReader(content.text()));
        parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(separator));
        return parser;
    }

    /** Exports write {@code ="0830"} to stop a spreadsheet from dropping the zero. */
    private static Cell cell(String text) {
        boolean wrapped = text.startsWith("=\"") && text.indexOf('"', 2) == text.length() - 1;
        return Cell.of(wrapped ? text.substring(2, text.length() - 1) : text);
    }

    /** Two stray quotes in one column make a single cell of all the rows between them, and leave the CSV valid. */
    private void checkQuotes(Row row) {
        int separatorsInRow = row.cells().size() - 1;
        for (Cell cell : row.cells()) {
            if (separatorsInRow > 1 && cell.text().indexOf('\n') >= 0) {
                long breaks = cell.text().chars().filter(c -> c == '\n').count();
                if (cell.text().chars().filter(c -> c == separator).count() == breaks * separatorsInRow) {
                    source.warnings()
                            .accept(source.at(row.line()) + ": a quoted cell runs from here to line "
                                    + (row.line() + breaks)
                                    + ", and seems to hold rows. If so, remove the stray quotes");
                }
            }
        }
    }
}
