package io.tandemsim.ets.internal.datafile;

import io.tandemsim.ets.Node;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.internal.sheet.Cell;
import io.tandemsim.ets.internal.text.ErrorText;
import io.tandemsim.ets.internal.text.SourceFile;
import java.util.HashSet;
import java.util.Set;

/** One column of a table's rows of data. Rows are counted from 0. Messages about a cell name its file and line. */
public final class Column {
    private final DataTable table;
    private final int slot;
    private final String heading;
    private final String label;
    private final ColumnUnit unit;
    private final boolean isMain;
    private final SourceFile warnsOnce;
    private final Set<String> warned = new HashSet<>();

    /** {@code slot} is the column's position among a {@link TableRow}'s cells. */
    Column(DataTable table, int slot, String heading, ColumnUnit unit, boolean isMain) {
        this.table = table;
        this.slot = slot;
        this.heading = heading;
        this.label = "column " + ErrorText.quote(heading);
        this.unit = unit;
        this.isMain = isMain;
        SourceFile source = table.source();
        this.warnsOnce = new SourceFile(source.name(), source.file(), warning -> {
            if (warned.add("node")) {
                source.warnings().accept(warning + ". Later rows are treated likewise, without a warning");
            }
        });
    }

    public DataTable table() {
        return table;
    }

    public int size() {
        return table.size();
    }

    public String heading() {
        return heading;
    }

    /** What messages call the column, such as "column 'mass'". */
    public String label() {
        return label;
    }

    public ColumnUnit unit() {
        return unit;
    }

    /** The setting that gives this column a unit, for advice. */
    public String unitKey(String name) {
        return "unit: " + (isMain ? name : "{'" + heading + "': " + name + "}");
    }

    public int line(int row) {
        return table.row(row).line();
    }

    /** The cell as the file has it. A formula that was never calculated is refused. */
    public Cell cell(int row) {
        Cell cell = table.row(row).cells().get(slot);
        if (cell.kind() == Cell.Kind.UNCALCULATED) {
            throw error(
                    row,
                    label + " holds the formula " + ErrorText.quote(cell.text())
                            + " without its result. Open the workbook in a spreadsheet, recalculate it, and save it");
        }
        return cell;
    }

    /** The text of a number, date or time, in plain characters. It is empty if the cell has no value, as with NA. */
    public String value(int row) {
        String text = cell(row).text();
        return table.isMissing(text) ? "" : CellText.fold(text);
    }

    /** A node with this text at the cell's place, so that the rules for a scenario's values can read it. */
    public Node node(int row, String text) {
        return table.cellFactory().cell(warnsOnce, line(row), label, text);
    }

    public ScenarioException error(int row, String message) {
        return new ScenarioException(warnsOnce.at(line(row)), message);
    }

    /** The error for a cell that is not what the column needs. It names the keys that would leave the cell out. */
    public ScenarioException refuse(int row, String expected) {
        String text = cell(row).text();
        String remedy = text.startsWith("###")
                ? "A spreadsheet writes that where a column is too narrow. Widen it, and save the file again"
                : "Correct it, or add " + DataKeys.add("skip: " + line(row)) + " to leave the row out"
                        + (CellText.isValue(cell(row))
                                ? ""
                                : ", or \"missing: " + ErrorText.quote(text) + "\" if it means no value");
        return error(row, label + " must be " + expected + ", but is " + ErrorText.quote(text) + ". " + remedy);
    }

    /** The cell in quotes, to begin a message. */
    public String quote(int row) {
        return ErrorText.quote(cell(row).text());
    }

    /** Gives a warning, unless the column has had one on this {@code topic}. What is true of one row is true of many. */
    public void warn(int row, String topic, String message) {
        if (warned.add(topic)) {
            table.source().warnings().accept(warnsOnce.at(line(row)) + ": " + message);
        }
    }
}
