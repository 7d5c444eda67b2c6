package io.tandemsim.ets.internal.datafile;

import io.tandemsim.ets.internal.sheet.Cell;
import io.tandemsim.ets.internal.sheet.Row;
import io.tandemsim.ets.internal.sheet.Sheet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds a table's header among the first rows of a sheet. A title, an export's details or a row of data may also hold
 * the name of the column that is sought, so the rows that hold it are ranked.
 */
final class HeaderFinder {
    private static final int MOST_TITLE_ROWS = 100;
    private static final int ROWS_SAMPLED = 20;
    private static final int MOST_CELLS = 200_000;

    private static final Comparator<Candidate> RANK = Comparator.comparing(Candidate::overValues)
            .thenComparing(Candidate::exact)
            .thenComparing(Candidate::namesFound)
            .thenComparing(Candidate::onlyWords)
            .thenComparing(candidate -> candidate.header.width());

    /**
     * A row that holds the main column's name.
     *
     * @param overValues whether numbers, times or dates stand under that name
     * @param onlyWords whether the row itself has none of those
     */
    record Candidate(
            Header header, int column, boolean overValues, boolean exact, long namesFound, boolean onlyWords) {}

    private final List<String> names;
    private final int givenLine;

    /** The most likely header of all that were seen, whatever its names. It serves for error messages. */
    private Optional<Header> widest = Optional.empty();

    /** {@code names} starts with the main column's. {@code givenLine} is the value of the key {@code header}, or 0. */
    HeaderFinder(List<String> names, int givenLine) {
        this.names = names;
        this.givenLine = givenLine;
    }

    /** The best header in any of these sheets. Of equals, the first wins. */
    Optional<Candidate> best(List<Sheet> sheets) {
        return sheets.stream().flatMap(this::candidates).reduce((a, b) -> RANK.compare(b, a) > 0 ? b : a);
    }

    Optional<Header> widest() {
        return widest;
    }

    /** A row among the header's titles that seems to head a table of its own with the same column. */
    Optional<Header> rival(Header header) {
        return candidates(header.sheet(), header.above())
                .filter(candidate ->
                        candidate.onlyWords && !candidate.header.below().isEmpty())
                .filter(candidate ->
                        CellText.isValue(candidate.header.below().get(0).cell(candidate.column)))
                .map(Candidate::header)
                .findFirst();
    }

    private Stream<Candidate> candidates(Sheet sheet) {
        List<Row> rows = new ArrayList<>();
        int[] cells = {0};
        sheet.preview(row -> {
            if (row.line() >= givenLine) {
                rows.add(row);
                cells[0] += row.cells().size();
            }
            return rows.size() < MOST_TITLE_ROWS + ROWS_SAMPLED && (cells[0] < MOST_CELLS || rows.size() < 4);
        });
        return candidates(sheet, rows);
    }

    private Stream<Candidate> candidates(Sheet sheet, List<Row> rows) {
        return IntStream.range(0, Math.min(rows.size(), MOST_TITLE_ROWS))
                .filter(i -> givenLine == 0 || rows.get(i).line() == givenLine)
                .mapToObj(i -> new Header(sheet, rows.get(i), rows.subList(0, i), rows.subList(i + 1, rows.size())))
                .flatMap(header -> candidate(header).stream());
    }

    private Optional<Candidate> candidate(Header header) {
        if (widest.isEmpty() || (header.width() > widest.get().width() && words(header) > words(widest.get()))) {
            widest = Optional.of(header);
        }
        List<Integer> exact = header.named(names.get(0));
        List<Integer> columns = exact.isEmpty() ? header.nearlyNamed(names.get(0)) : exact;
        if (columns.isEmpty()) {
            return Optional.empty();
        }
        int column = columns.get(0);
        List<Cell> under = header.below().stream()
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty() && !CellText.isMissingMark(cell.text()))
                .limit(5)
                .toList();
        return Optional.of(new Candidate(
                header,
                column,
                under.stream().anyMatch(CellText::isValue),
                !exact.isEmpty(),
                names.stream().filter(name -> !header.named(name).isEmpty()).count(),
                words(header) == header.width()));
    }

    private static long words(Header header) {
        return header.row().filled().stream()
                .filter(cell -> !CellText.isValue(cell))
                .count();
    }
}
