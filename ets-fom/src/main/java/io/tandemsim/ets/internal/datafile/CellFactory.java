package io.tandemsim.ets.internal.datafile;

import io.tandemsim.ets.Node;
import io.tandemsim.ets.internal.text.SourceFile;

/**
 * Makes the {@link Node} for a data file's cell. Node's constructor is not published, so the caller supplies this.
 *
 * <p>Threading: calls come on whichever thread reads the file, and several files may be read at once, so an
 * implementation must keep no state.
 */
public interface CellFactory {
    /** A new cell. {@code label} is what error messages call the cell, such as "column 'mass'". */
    Node cell(SourceFile file, int line, String label, String text);
}
