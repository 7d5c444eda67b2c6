package io.tandemsim.ets.internal.sheet;

import io.tandemsim.ets.internal.text.SourceFile;
import java.time.LocalDate;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * A workbook's sheet, or a CSV file split at one separator. Rows are streamed, so a reader keeps only what it needs.
 *
 * <p>Threading: one thread at a time.
 */
public interface Sheet {
    /** The day that spreadsheets number 0, unless a workbook uses the 1904 date system. */
    LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);

    /** The file, whose name in messages includes the sheet's. */
    SourceFile source();

    /** The format in words, such as "UTF-8 text, separated by commas". */
    String format();

    /** The character between cells. A workbook has none. */
    Optional<Character> separator();

    /** The day that this sheet numbers 0. */
    LocalDate dayZero();

    /** Passes on rows until {@code more} returns false. Bad CSV ends them early, since the separator may be wrong. */
    void preview(Predicate<Row> more);

    /** Passes on every row. */
    void read(Consumer<Row> rows);
}
