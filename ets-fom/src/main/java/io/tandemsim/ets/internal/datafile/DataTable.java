package io.tandemsim.ets.internal.datafile;

import io.tandemsim.ets.Node;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.internal.datafile.OmittedRows.Reason;
import io.tandemsim.ets.internal.sheet.Cell;
import io.tandemsim.ets.internal.text.ErrorText;
import io.tandemsim.ets.internal.text.SourceFile;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The rows of data in a CSV file or a workbook, in the columns that a scenario asks for. */
public final class DataTable {
    /** What the rows are. */
    public enum Content {
        /** Each row is an event, and the main columns give its time. */
        EVENTS,
        /** The main column is a list of observations, which may have gaps. */
        OBSERVATIONS
    }

    /**
     * The columns to read.
     *
     * @param main the column by which the header is found, and any that only make sense with it
     * @param named other columns that must be there
     * @param optional columns that are read if they are there
     */
    public record Request(Content content, List<Node> main, List<Node> named, List<String> optional) {}

    private final DataKeys keys;
    private final Request request;
    private final CellFactory cellFactory;
    private final Header header;
    private final boolean encodingGuessed;
    private final OmittedRows omitted = new OmittedRows();

    /** The position in the file of each column that is kept. */
    private final List<Integer> positions = new ArrayList<>();

    private final Map<Integer, ColumnUnit> units = new HashMap<>();
    private List<TableRow> rows = List.of();

    private DataTable(DataKeys keys, Request request, CellFactory cellFactory, Header header, boolean encodingGuessed) {
        this.keys = keys;
        this.request = request;
        this.cellFactory = cellFactory;
        this.header = header;
        this.encodingGuessed = encodingGuessed;
    }

    /** Reads the file that the key {@code file} names. */
    public static DataTable read(DataKeys keys, Request request, Consumer<String> warnings, CellFactory cellFactory) {
        List<Node> required =
                Stream.concat(request.main.stream(), request.named.stream()).toList();
        List<String> names = Stream.concat(required.stream().map(Node::name), request.optional.stream())
                .toList();
        TableLocator locator = new TableLocator(
                keys, required.get(0), names, SourceFile.of(keys.file().path(), warnings));
        Header header = locator.locate(request.content == Content.EVENTS);
        DataTable table = new DataTable(keys, request, cellFactory, header, locator.encodingGuessed());
        required.forEach(name -> table.positions.add(table.position(name)));
        request.optional.forEach(name -> header.find(name).ifPresent(table.positions::add));
        table.readRows();
        return table;
    }

    public DataKeys keys() {
        return keys;
    }

    /** The number of rows of data, which is at least 1. */
    public int size() {
        return rows.size();
    }

    /** One of the request's main or named columns. */
    public Column column(Node name) {
        return column(position(name));
    }

    /** One of the request's optional columns, if the file has it. */
    public Optional<Column> column(String name) {
        OptionalInt position = header.find(name);
        return position.isPresent() ? Optional.of(column(position.getAsInt())) : Optional.empty();
    }

    /** Whether a column has this very name, and not just nearly. */
    public boolean hasExactly(String name) {
        return !header.named(name).isEmpty();
    }

    /** Whether the file is not Unicode, and nothing named its encoding. */
    public boolean encodingGuessed() {
        return encodingGuessed;
    }

    /** The day that the file's serial dates number 0. */
    public LocalDate dayZero() {
        return header.sheet().dayZero();
    }

    /** The decimal mark that goes with the separator. Spreadsheets use semicolons where the comma is decimal. */
    public DecimalMark usualDecimal() {
        return header.sheet().separator().orElse(',') == ';' ? DecimalMark.COMMA : DecimalMark.POINT;
    }

    /** Whether the separator is any evidence for {@link #usualDecimal}. A tab is not, nor is a file of one column. */
    public boolean separatorShowsDecimal() {
        return header.width() > 1 && ",;".indexOf(header.sheet().separator().orElse(' ')) >= 0;
    }

    /** The decimal mark that the first rows show in any column, if they agree. What may be a time or a date is ignored. */
    public Optional<DecimalMark> decimalElsewhere() {
        List<DecimalMark> shown = header.below().stream()
                .flatMap(row -> row.cells().stream())
                .filter(cell -> cell.kind() == Cell.Kind.TEXT && !cell.text().matches("[0-3]?\\d\\.\\d\\d|\\d+\\."))
                .flatMap(cell -> DecimalMark.shownBy(cell.text()).stream())
                .distinct()
                .toList();
        return shown.size() == 1 ? Optional.of(shown.get(0)) : Optional.empty();
    }

    /** The unit of time that a title above the header mentions. It may or may not be that of a given column. */
    public Optional<String> unitInTitle() {
        return header.unitInTitle();
    }

    /** The heading of the column just left of the main one, if that holds several dates. */
    public Optional<String> datesBefore() {
        int before = positions.get(0) - 1;
        return header.hasDates(before) ? Optional.of(header.heading(before)) : Optional.empty();
    }

    /** Tells whoever listens how the file was read. */
    public void report(Supplier<List<DataReading.Values>> columns) {
        if (source().warnings() instanceof DataReading.Listener listener) {
            LineSet used = new LineSet();
            rows.forEach(row -> used.add(row.line()));
            listener.read(new DataReading(
                    source().name(),
                    keys.file().place(),
                    header.sheet().format(),
                    header.row().line(),
                    new DataReading.Rows("data", rows.size(), used.toString()),
                    omitted.report(),
                    columns.get()));
        }
    }

    SourceFile source() {
        return header.sheet().source();
    }

    CellFactory cellFactory() {
        return cellFactory;
    }

    TableRow row(int row) {
        return rows.get(row);
    }

    /** Whether a cell that should hold a number, date or time has no value. */
    boolean isMissing(String text) {
        return text.isEmpty() || keys.isMissing(text) || CellText.isMissingMark(text);
    }

    private int position(Node name) {
        return header.find(name.name()).orElseThrow(() -> TableLocator.noColumn(name, header, true));
    }

    private Column column(int position) {
        return new Column(
                this,
                positions.indexOf(position),
                header.heading(position),
                units.getOrDefault(position, ColumnUnit.NONE),
                position == positions.get(request.main.size() - 1));
    }

    private void readRows() {
        RowCollector collector = new RowCollector(header, keys, positions, request.content, omitted);
        keys.unit().ifPresent(this::readUnitKey);
        positions.stream()
                .distinct()
                .filter(position -> !units.containsKey(position) && header.hasUnitsBeside(position))
                .forEach(position -> takeUnitsBeside(collector, position));
        rows = collector.collect();
        for (int position : positions) {
            ColumnUnit inRow = collector
                    .units()
                    .map(row -> ColumnUnit.inRow(row.cell(position).text()))
                    .orElse(ColumnUnit.NONE);
            units.putIfAbsent(
                    position, inRow.name().isEmpty() ? ColumnUnit.inHeading(header.heading(position)) : inRow);
        }
        omitNotes();
        Magnitudes main = new Magnitudes(rows, keys.decimal(), usualDecimal());
        BitSet summaries = SummaryRows.find(rows, main, keys, source(), request);
        omit(Reason.SUMMARY, summaries::get);
        refuseWideRows();
        if (request.content == Content.OBSERVATIONS || keys.skips("empty")) {
            omitEmptyRows();
        }
        omitted.warn(source(), keys);
        if (rows.isEmpty()) {
            throw new ScenarioException(
                    source().at(header.row().line()),
                    "there are no rows under this header with a value in column "
                            + ErrorText.quote(header.heading(positions.get(0))));
        }
    }

    /** An attribute need not be a duration, so only its conversion gets a warning. */
    private void takeUnitsBeside(RowCollector collector, int position) {
        collector.takeUnitsBeside(position);
        if (position != positions.get(0)) {
            Column column = column(position);
            source().warnings()
                    .accept(source().at(header.row().line()) + ": " + column.label()
                            + " is converted to the scenario's unit from those in the next column. To take its numbers"
                            + " as they are, add " + DataKeys.add(column.unitKey("none")));
        }
    }

    private void readUnitKey(Node key) {
        if (key.isScalar()) {
            units.put(positions.get(request.main.size() - 1), ColumnUnit.of(key));
        } else {
            key.entries().forEach(entry -> units.put(position(entry.key()), ColumnUnit.of(entry.value())));
        }
    }

    /** Leaves out the prose that follows the last value. */
    private void omitNotes() {
        int end = rows.size();
        while (end > 0 && !CellText.isValue(rows.get(end - 1).main())) {
            end--;
        }
        int footer = end;
        omit(
                Reason.NOTE,
                row -> row >= footer
                        && footer > 0
                        && rows.get(row).shape() == TableRow.Shape.PROSE
                        && !keys.keeps(rows.get(row).line())
                        && (rows.get(row).main().isEmpty()
                                || !isMissing(rows.get(row).main().text())));
    }

    private void omitEmptyRows() {
        rows.stream()
                .filter(row -> row.main().text().matches("[-\u2013]")
                        && !keys.isMissing(row.main().text()))
                .findFirst()
                .ifPresent(row -> source().warnings()
                        .accept(source().at(row.line()) + ": a dash is read as no value, though some spreadsheets"
                                + " show 0 so. Write 0, or add \"missing: '-'\" beside 'file'"));
        omit(
                Reason.EMPTY,
                row -> rows.get(row).cells().stream()
                        .limit(request.main.size())
                        .anyMatch(cell -> isMissing(cell.text())));
    }

    private void refuseWideRows() {
        for (TableRow row : rows) {
            if (row.shape() == TableRow.Shape.TOO_WIDE) {
                throw new ScenarioException(
                        source().at(row.line()),
                        "this row has more cells than the header on line "
                                + header.row().line() + ". A cell that holds a '"
                                + header.sheet().separator().orElseThrow()
                                + "' needs quotes, and every column needs a heading or an empty cell in the header");
            }
        }
    }

    private void omit(Reason reason, IntPredicate which) {
        List<TableRow> kept = new ArrayList<>(rows.size());
        for (int row = 0; row < rows.size(); row++) {
            if (which.test(row)) {
                omitted.add(reason, rows.get(row).line());
            } else {
                kept.add(rows.get(row));
            }
        }
        rows = kept;
    }
}
