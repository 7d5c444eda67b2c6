package io.tandemsim.ets;

import io.tandemsim.ets.internal.datafile.CellFactory;
import io.tandemsim.ets.internal.datafile.CsvTable;
import io.tandemsim.ets.internal.text.SourceFile;

/** Opens the data files that a scenario names, and makes their cells into nodes. */
final class DataFileLoader implements CellFactory {
    private DataFileLoader() {}

    /** Reads the file that {@code name} names. {@code column} names any one of its columns, by which the header row is found. */
    static CsvTable read(Node name, Node column) {
        return CsvTable.read(name, column, name.warnings(), new DataFileLoader());
    }

    @Override
    public Node cell(SourceFile file, int line, String label, String text) {
        return new Node(file, line, label, new Node.Scalar(text));
    }

    @Override
    public Node withText(Node cell, String text) {
        return cell.withText(text);
    }
}
