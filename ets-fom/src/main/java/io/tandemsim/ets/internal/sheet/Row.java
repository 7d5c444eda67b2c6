package io.tandemsim.ets.internal.sheet;

import java.util.List;
import java.util.Set;

/**
 * A row that is not empty.
 *
 * @param line the line on which the row starts, or its number in a workbook
 * @param hidden whether the row is hidden or filtered out
 * @param aggregates the columns in which a formula sums up other cells of the same column
 */
public record Row(int line, List<Cell> cells, boolean hidden, Set<Integer> aggregates) {
    /** The cell in a column, counted from 0. Past the end of the row it is empty. */
    public Cell cell(int column) {
        return column < cells.size() ? cells.get(column) : Cell.EMPTY;
    }

    /** The cells that are not empty. */
    public List<Cell> filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }
}
