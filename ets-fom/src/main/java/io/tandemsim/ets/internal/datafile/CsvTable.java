package io.tandemsim.ets.internal.datafile;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.internal.text.ErrorText;
import io.tandemsim.ets.internal.text.InputFiles;
import io.tandemsim.ets.internal.text.InputLimits;
import io.tandemsim.ets.internal.text.NameSuggestions;
import io.tandemsim.ets.internal.text.SourceFile;
import io.tandemsim.ets.internal.text.TextDecoder;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The header and rows of a CSV file, as a spreadsheet saves it. Each cell is a {@link Node}, so cells are parsed by the
 * same rules as a scenario's values, and errors name the cell's file and line.
 */
public final class CsvTable {
    /**
     * The separators to try. The semicolon is first, so that a file of one column is not split at its decimal commas.
     */
    private static final String SEPARATORS = ";,\t|";

    private static final int MOST_TITLE_ROWS = 100;

    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=(.)\"?\\R");

    private static final Pattern SUMMARY =
            Pattern.compile("(?i)((grand |sub-?)?totals?|sum|average|mean|median|count|min|max):?");

    private record Row(int line, List<String> cells) {}

    private final SourceFile source;
    private final CellFactory cellFactory;
    private final char separator;
    private final Row header;
    private final List<Row> rows;

    private CsvTable(SourceFile source, CellFactory cellFactory, char separator, Row header, List<Row> rows) {
        this.source = source;
        this.cellFactory = cellFactory;
        this.separator = separator;
        this.header = header;
        this.rows = rows;
    }

    /**
     * Reads the file that {@code name} names. The header is the row that contains {@code column}, and any rows above
     * the header are titles.
     */
    public static CsvTable read(Node name, Node column, Consumer<String> warnings, CellFactory cellFactory) {
        Path file = name.path();
        SourceFile source = SourceFile.of(file, warnings);
        byte[] bytes = InputFiles.bytes(file, cause -> name.error(file + ": " + cause));
        if (HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length)).matches("504b0304|d0cf11e0")) {
            throw name.error(file + " is a workbook. Save the sheet as CSV");
        }
        String text = TextDecoder.decode(bytes, source);
        Matcher declared = DECLARED.matcher(text);
        CsvTable best = null;
        Row widest = new Row(1, List.of());
        for (char separator : (declared.lookingAt() ? declared.group(1) : SEPARATORS).toCharArray()) {
            for (Row row : parse(text, separator, source, MOST_TITLE_ROWS)) {
                widest = width(row) > width(widest) ? row : widest;
                // A title may be just the column's name, but then it is narrower than the header.
                if (position(row, column.name()) >= 0 && (best == null || width(row) > width(best.header))) {
                    best = new CsvTable(source, cellFactory, separator, row, List.of());
                }
            }
        }
        if (best == null) {
            throw missing(column, file, widest);
        }
        return best.withRows(text);
    }

    private CsvTable withRows(String text) {
        List<Row> below = parse(text, separator, source, Integer.MAX_VALUE).stream()
                .filter(row -> row.line > header.line && !row.cells.equals(header.cells))
                .collect(Collectors.toCollection(ArrayList::new));
        while (!below.isEmpty()
                && below.get(below.size() - 1).cells.stream()
                        .filter(cell -> !cell.isEmpty())
                        .limit(1)
                        .anyMatch(SUMMARY.asMatchPredicate())) {
            source.warnings()
                    .accept(source.at(below.remove(below.size() - 1).line)
                            + ": this row summarises the rows above it, so it is left out");
        }
        for (Row row : below) {
            if (row.cells.stream().skip(header.cells.size()).anyMatch(cell -> !cell.isEmpty())) {
                throw new ScenarioException(
                        source.at(row.line),
                        "this row has more cells than the header on line " + header.line + ". A cell that holds a '"
                                + separator + "' needs quotes");
            }
        }
        if (below.isEmpty()) {
            throw new ScenarioException(source.at(header.line), "there are no rows under this header");
        }
        return new CsvTable(source, cellFactory, separator, header, below);
    }

    char separator() {
        return separator;
    }

    Node withText(Node cell, String text) {
        return cellFactory.withText(cell, text);
    }

    public int size() {
        return rows.size();
    }

    public boolean has(String column) {
        return position(header, column) >= 0;
    }

    /** The cells of the column that a node names, without the spaces around them. */
    public List<Node> column(Node name) {
        if (!has(name.name())) {
            throw missing(name, source.file(), header);
        }
        return column(name.name());
    }

    public List<Node> column(String name) {
        int index = position(header, name);
        if (header.cells.stream().filter(cell -> key(cell).equals(key(name))).count() > 1) {
            throw new ScenarioException(source.at(header.line), "there are two columns named " + ErrorText.quote(name));
        }
        String label = "column " + ErrorText.quote(header.cells.get(index));
        SourceFile warnsOnce = new SourceFile(source.name(), source.file(), firstOnly(source.warnings()));
        return rows.stream()
                .map(row -> cellFactory.cell(
                        warnsOnce, row.line, label, index < row.cells.size() ? row.cells.get(index) : ""))
                .toList();
    }

    /**
     * Parses up to {@code maxRows} non-empty rows. The search for the header, which reads only the first few, ignores
     * syntax errors, since it may be trying the wrong separator.
     */
    private static List<Row> parse(String text, char separator, SourceFile source, int maxRows) {
        List<Row> rows = new ArrayList<>();
        int line = 1;
        try (CsvParser parser =
                new CsvFactory().enable(CsvParser.Feature.TRIM_SPACES).createParser(text)) {
            parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(separator));
            for (long count = 0; rows.size() < maxRows && parser.nextToken() != null; ) {
                List<String> cells = new ArrayList<>();
                while (parser.nextToken() == JsonToken.VALUE_STRING && ++count <= InputLimits.MAX_VALUES) {
                    line = cells.isEmpty() ? parser.currentTokenLocation().getLineNr() : line;
                    cells.add(parser.getText()
                            .replace('\u00a0', ' ')
                            .replace('\u202f', ' ')
                            .replace("\u001a", "")
                            .strip());
                }
                if (count > InputLimits.MAX_VALUES) {
                    throw new ScenarioException(
                            source.at(line), "the file holds more than " + InputLimits.MAX_VALUES + " cells");
                }
                if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
                    rows.add(new Row(line, cells));
                }
            }
        } catch (IOException e) {
            if (maxRows > MOST_TITLE_ROWS) {
                throw new ScenarioException(
                        source.at(line), "a quote here or in the next row is not closed as CSV asks", e);
            }
        }
        return rows;
    }

    private static int position(Row row, String name) {
        return row.cells.stream().map(CsvTable::key).toList().indexOf(key(name));
    }

    private static long width(Row row) {
        return row.cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    /** Headers match whatever their letter case, and with spaces, hyphens and underscores alike. */
    private static String key(String heading) {
        return Normalizer.normalize(heading, Normalizer.Form.NFC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[\\s_-]+", " ");
    }

    private static ScenarioException missing(Node column, Path file, Row header) {
        return column.error(file + " has no column " + ErrorText.quote(column.name()) + "."
                + NameSuggestions.hint(
                        column.name(),
                        header.cells.stream()
                                .map(cell -> cell.substring(0, Math.min(60, cell.length()))
                                        .replaceAll("\\p{Cntrl}", " "))
                                .toList()));
    }

    /** Passes on only a column's first warning, because a warning about one row is usually true of thousands. */
    private static Consumer<String> firstOnly(Consumer<String> warnings) {
        AtomicBoolean warned = new AtomicBoolean();
        return warning -> {
            if (!warned.getAndSet(true)) {
                warnings.accept(warning + ". Later rows are treated likewise, without a warning");
            }
        };
    }
}
