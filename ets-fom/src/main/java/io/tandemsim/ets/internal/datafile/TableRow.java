package io.tandemsim.ets.internal.datafile;

import io.tandemsim.ets.internal.sheet.Cell;
import java.util.List;

/**
 * What is kept of a row under the header.
 *
 * @param cells those of the columns that are read, starting with the main column's
 * @param name the row's first cell that is a word, or nothing
 * @param label the cell with a word such as "Total", if there is one
 * @param filled one bit for each of the first 64 columns, set if the row has a cell there
 * @param words the same, set if that cell starts with a letter
 * @param detailed whether the row has more than a label and figures, as an order with a number and a customer does
 * @param shape what the row's cells show it to be, whatever the rows around it
 */
record TableRow(
        int line,
        List<Cell> cells,
        String name,
        SummaryLabel label,
        long filled,
        long words,
        boolean detailed,
        Shape shape) {
    /** What a row's cells show it to be. */
    enum Shape {
        ORDINARY,
        /** Its main cell is a formula that sums up its column. */
        FORMULA,
        /** It is a note if no data follow it. */
        PROSE,
        /** It has more cells than the header. */
        TOO_WIDE
    }

    Cell main() {
        return cells.get(0);
    }
}
