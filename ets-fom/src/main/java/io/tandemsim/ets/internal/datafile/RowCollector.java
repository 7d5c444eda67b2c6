package io.tandemsim.ets.internal.datafile;

import io.tandemsim.ets.internal.datafile.OmittedRows.Reason;
import io.tandemsim.ets.internal.sheet.Cell;
import io.tandemsim.ets.internal.sheet.Row;
import io.tandemsim.ets.internal.text.SourceFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Takes the rows under a header one at a time. It leaves out those that are plainly not data, such as a row of units,
 * and keeps of the others only what will be needed.
 */
final class RowCollector {
    private static final Pattern RULE = Pattern.compile("[-=_*+:|~ ]{4,}|:?---:?|```\\w*");
    private static final Pattern COMMENT = Pattern.compile("(?s)(# |//).*");
    private static final Pattern SENTENCE = Pattern.compile("(?s)(?=.*\\p{L}{3})\\S+ \\S+ \\S.*");

    /** A table repeats few different cells many times. Holding this many once saves most of the memory. */
    private static final int MOST_SHARED = 10_000;

    private final Header header;
    private final DataKeys keys;
    private final List<Integer> columns;
    private final DataTable.Content content;
    private final OmittedRows omitted;
    private final int width;
    private final Set<List<Cell>> headings = new HashSet<>();
    private final Set<Integer> withUnitColumn = new HashSet<>();
    private final Map<Cell, Cell> sharedCells = new HashMap<>();
    private final Map<String, SummaryLabel> labels = new HashMap<>();
    private final List<TableRow> rows = new ArrayList<>();
    private final LineSet hidden = new LineSet();
    private final LineSet withSpareCell = new LineSet();
    private Optional<Row> units = Optional.empty();

    /** {@code columns} are the positions of the columns to keep, starting with the main column's. */
    RowCollector(Header header, DataKeys keys, List<Integer> columns, DataTable.Content content, OmittedRows omitted) {
        this.header = header;
        this.keys = keys;
        this.columns = columns;
        this.content = content;
        this.omitted = omitted;
        this.width = header.width();
        headings.add(header.row().filled());
        header.above().stream()
                .filter(title -> !CellText.isValue(title.cell(columns.get(0))))
                .forEach(title -> headings.add(title.filled()));
    }

    List<TableRow> collect() {
        header.sheet().read(row -> {
            if (row.line() > header.row().line()) {
                accept(row);
            }
        });
        SourceFile source = header.sheet().source();
        if (hidden.size() > 0 && keys.hidden().isEmpty()) {
            source.warnings()
                    .accept(source.at(hidden.first()) + ": rows that are hidden or filtered out (" + hidden
                            + ") are read like the others. Add " + DataKeys.add("hidden: keep", "hidden: skip"));
        }
        // If the last column is empty, a stray separator shifts cells along and leaves no other trace.
        if (withSpareCell.size() > 0 && withSpareCell.size() * 2 <= rows.size()) {
            source.warnings()
                    .accept(source.at(withSpareCell.first())
                            + ": this row has more separators than the header. A cell that holds one needs quotes");
        }
        return rows;
    }

    /** Takes the unit of each number in this column from the next column. */
    void takeUnitsBeside(int column) {
        withUnitColumn.add(column);
    }

    /** The row of units under the header, if there is one. */
    Optional<Row> units() {
        return units;
    }

    private void accept(Row row) {
        Reason reason = reason(row);
        if (reason != null) {
            omitted.add(reason, row.line());
            units = reason == Reason.UNITS ? Optional.of(row) : units;
            return;
        }
        if (row.hidden()) {
            hidden.add(row.line());
        }
        rows.add(kept(row));
    }

    private @Nullable Reason reason(Row row) {
        if (keys.skips(row.line())) {
            return Reason.SKIPPED;
        }
        if (row.hidden() && keys.hidden().orElse("").equals("skip")) {
            return Reason.HIDDEN;
        }
        Cell main = row.cell(columns.get(0));
        if (CellText.isValue(main)) {
            return row.cells().equals(header.row().cells()) ? Reason.REPEATED : null;
        }
        List<Cell> filled = row.filled();
        if (headings.contains(filled)) {
            return Reason.REPEATED;
        }
        if (filled.stream().allMatch(cell -> RULE.matcher(cell.text()).matches())) {
            return Reason.RULE;
        }
        if (COMMENT.matcher(filled.get(0).text()).matches()) {
            return Reason.COMMENT;
        }
        return filled.stream().anyMatch(CellText::isValue) ? null : ofWords(row.line(), main, filled);
    }

    /** What a row of nothing but words is, if it is not data. */
    private @Nullable Reason ofWords(int line, Cell main, List<Cell> filled) {
        boolean first = rows.isEmpty() && units.isEmpty();
        if (first && isUnits(main, filled)) {
            return Reason.UNITS;
        }
        if (!main.isEmpty() || content != DataTable.Content.EVENTS || keys.skips("empty") || keys.keeps(line)) {
            return null;
        }
        // Among the rows of a narrow table, a lone word is as likely to be an order that lacks its time.
        if (filled.size() == 1 && (width > 2 || isProse(filled))) {
            return Reason.NOTE;
        }
        return (first && width > 2) ? Reason.SUBHEADING : null;
    }

    private static boolean isUnits(Cell main, List<Cell> filled) {
        return (main.isEmpty() || main.text().equals("-"))
                ? filled.stream().allMatch(cell -> ColumnUnit.isUnit(cell.text()))
                : ColumnUnit.isUnit(main.text());
    }

    private TableRow kept(Row row) {
        long filled = 0;
        long words = 0;
        SummaryLabel label = SummaryLabel.NONE;
        int labelColumn = 0;
        for (int column = Math.min(row.cells().size(), Long.SIZE) - 1; column >= 0; column--) {
            Cell cell = row.cell(column);
            filled |= cell.isEmpty() ? 0 : 1L << column;
            if (isWord(cell)) {
                words |= 1L << column;
                SummaryLabel here = mayLabel(row, column) ? label(cell.text()) : SummaryLabel.NONE;
                if (!here.equals(SummaryLabel.NONE) && here.strength().compareTo(label.strength()) >= 0) {
                    label = here;
                    labelColumn = column;
                }
            }
        }
        long others = filled & ~(1L << labelColumn) & ~(1L << columns.get(0));
        boolean detailed = (others & words) != 0 || (others & ((1L << labelColumn) - 1)) != 0;
        Cell[] cells = new Cell[columns.size()];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = shared(withUnit(row, columns.get(i)));
        }
        String name = words == 0
                ? ""
                : shared(row.cell(Long.numberOfTrailingZeros(words))).text();
        return new TableRow(row.line(), List.of(cells), name, label, filled, words, detailed, shape(row));
    }

    /** The cell, followed by its unit if the next column gives that, as ERP systems do. */
    private Cell withUnit(Row row, int column) {
        Cell cell = row.cell(column);
        boolean joins = withUnitColumn.contains(column) && CellText.isPlainNumber(cell.text());
        return joins
                ? new Cell(
                        (cell.text() + " " + row.cell(column + 1).text().toLowerCase(Locale.ROOT)).strip(), cell.kind())
                : cell;
    }

    private static boolean isWord(Cell cell) {
        if (cell.kind() != Cell.Kind.TEXT || cell.isEmpty()) {
            return false;
        }
        return Character.isLetter(cell.text().charAt(0))
                || SummaryLabel.isSymbol(cell.text())
                || cell.text().chars().filter(Character::isLetter).count() > 2;
    }

    /** A label stands left of the main column, or is a row's first word. Words further right are remarks and side notes. */
    private boolean mayLabel(Row row, int column) {
        for (int before = 0; before < column && column > columns.get(0); before++) {
            if (isWord(row.cell(before))
                    || (before >= columns.get(0) && header.heading(before + 1).isEmpty())) {
                return false;
            }
        }
        return column != columns.get(0) || !CellText.isValue(row.cell(column));
    }

    private TableRow.Shape shape(Row row) {
        Cell main = row.cell(columns.get(0));
        if (row.aggregates().contains(columns.get(0))
                || (!row.aggregates().isEmpty() && main.isEmpty() && content == DataTable.Content.EVENTS)) {
            return TableRow.Shape.FORMULA;
        }
        if (main.isEmpty()
                || Character.isLetter(main.text().charAt(0))
                || main.text().indexOf(' ') > 0) {
            List<Cell> filled = row.filled();
            boolean lone = filled.size() == 1 && width > 1 && !main.isEmpty();
            if ((lone || isProse(filled)) && filled.stream().noneMatch(CellText::isValue)) {
                return TableRow.Shape.PROSE;
            }
        }
        return isTooWide(row) ? TableRow.Shape.TOO_WIDE : TableRow.Shape.ORDINARY;
    }

    private static boolean isProse(List<Cell> filled) {
        return SENTENCE.matcher(filled.get(0).text()).matches();
    }

    private boolean isTooWide(Row row) {
        int known = header.row().cells().size();
        if (row.cells().size() <= known || header.sheet().separator().isEmpty()) {
            return false;
        }
        boolean tooWide = row.cells().stream().skip(known).anyMatch(cell -> !cell.isEmpty());
        if (!tooWide) {
            withSpareCell.add(row.line());
        }
        return tooWide;
    }

    private SummaryLabel label(String text) {
        return labels.size() < MOST_SHARED || labels.containsKey(text)
                ? labels.computeIfAbsent(text, SummaryLabel::of)
                : SummaryLabel.of(text);
    }

    private Cell shared(Cell cell) {
        return sharedCells.size() < MOST_SHARED
                ? sharedCells.computeIfAbsent(cell, same -> same)
                : sharedCells.getOrDefault(cell, cell);
    }
}
