package io.tandemsim.ets.internal.datafile;

import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.internal.datafile.Magnitudes.Kind;
import io.tandemsim.ets.internal.datafile.SummaryLabel.Statistic;
import io.tandemsim.ets.internal.datafile.SummaryLabel.Strength;
import io.tandemsim.ets.internal.sheet.Cell;
import io.tandemsim.ets.internal.text.ErrorText;
import io.tandemsim.ets.internal.text.SourceFile;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the totals, subtotals and statistics among a table's rows. A word alone does not make a row a summary, because
 * a customer may be called Max. So the word is weighed with the row's arithmetic, its place, and the cells it lacks.
 */
final class SummaryRows {
    /** More rows than this after the last total are a table's further data, and not more of its footer. */
    private static final int LONGEST_FOOTER = 10;

    /** A row of data is often the sum of one or two others by chance, and seldom of this many. */
    private static final int FEW_TERMS = 3;

    /** It is practically never the sum of this many. */
    private static final int MANY_TERMS = 8;

    private enum Verdict {
        DATA,
        SUMMARY,
        /** Read as data, with a warning. */
        SUSPECT,
        /** The user must say. */
        AMBIGUOUS
    }

    private final List<TableRow> rows;
    private final Magnitudes column;
    private final DataKeys keys;
    private final SourceFile source;

    /** Whether the main columns hold the times of events. */
    private final boolean events;

    private final int mainColumns;
    private final SummaryEvidence evidence;
    private final BitSet summaries = new BitSet();
    private final LineSet suspects = new LineSet();

    private SummaryRows(
            List<TableRow> rows, Magnitudes column, DataKeys keys, SourceFile source, DataTable.Request request) {
        this.rows = rows;
        this.column = column;
        this.keys = keys;
        this.source = source;
        events = request.content() == DataTable.Content.EVENTS;
        mainColumns = request.main().size();
        evidence = new SummaryEvidence(rows, column, keys, events);
    }

    /** The positions in {@code rows} of the summaries. */
    static BitSet find(
            List<TableRow> rows, Magnitudes column, DataKeys keys, SourceFile source, DataTable.Request request) {
        SummaryRows finder = new SummaryRows(rows, column, keys, source, request);
        IntStream.range(0, rows.size()).forEach(finder::judge);
        finder.checkFooter();
        finder.warnOfSuspects();
        return finder.summaries;
    }

    private void judge(int row) {
        TableRow cells = rows.get(row);
        switch (keys.keeps(cells.line()) ? Verdict.DATA : verdict(row)) {
            case SUMMARY -> summaries.set(row);
            case SUSPECT -> suspects.add(cells.line());
            case AMBIGUOUS ->
                throw ambiguous(
                        row,
                        ErrorText.quote(cells.label().text()) + " suggests a summary, but "
                                + ErrorText.quote(cells.main().text()) + " does not follow from the rows above");
            case DATA -> {}
        }
    }

    private Verdict verdict(int row) {
        TableRow cells = rows.get(row);
        if (cells.shape() == TableRow.Shape.FORMULA) {
            return Verdict.SUMMARY;
        }
        if (column.kind(row) == Kind.NONE) {
            return isSummaryWithNoFigure(row) ? Verdict.SUMMARY : Verdict.DATA;
        }
        Statistic statistic = cells.label().statistic();
        boolean category = evidence.isCategory(row) && !(follows(row) && statistic == Statistic.OTHER);
        return switch (cells.label().strength()) {
            case NONE -> unlabelled(row);
            case WEAK -> category || cells.detailed() ? Verdict.DATA : weak(row, statistic);
            case PHRASE -> category ? Verdict.DATA : phrase(row, statistic);
            case BARE -> bare(row, statistic, category);
        };
    }

    /** An order book's total has no time, or has its label in the column of times. */
    private boolean isSummaryWithNoFigure(int row) {
        TableRow cells = rows.get(row);
        boolean lacksTime = events && cells.cells().stream().limit(mainColumns).allMatch(Cell::isEmpty);
        if (cells.label().strength() == Strength.NONE) {
            // Only figures, under the last order, and nothing in the first column.
            return lacksTime && isInFooter(row) && cells.words() == 0 && (cells.filled() & 1) == 0;
        }
        boolean isLabel = cells.main().text().equals(cells.label().text());
        return (isLabel || (lacksTime && !evidence.labelHasFigures(row)))
                && (cells.label().strength() == Strength.BARE || !cells.detailed());
    }

    /** A row with no label, or with one in a language that is not known here. */
    private Verdict unlabelled(int row) {
        int terms = evidence.terms(row);
        boolean nearEnd = row >= rows.size() - LONGEST_FOOTER / 2;
        if (evidence.isBareSum(row) || (terms > 1 && evidence.namesGroup(row))) {
            return Verdict.SUMMARY;
        }
        if (evidence.isBareMean(row) && nearEnd) {
            return follows(row) && rows.get(row).name().isEmpty() ? Verdict.SUMMARY : Verdict.SUSPECT;
        }
        return terms >= (nearEnd ? FEW_TERMS : MANY_TERMS) ? Verdict.SUSPECT : Verdict.DATA;
    }

    private Verdict weak(int row, Statistic statistic) {
        if (follows(row) && isInFooter(row) && !evidence.isInstant(row)) {
            return Verdict.SUMMARY;
        }
        if (evidence.terms(row) > 0) {
            return statistic == Statistic.SUM ? weakSum(row) : weakStatistic(row);
        }
        boolean untested = statistic == Statistic.OTHER || evidence.isSparse(row);
        return isInFooter(row) && !events && untested ? Verdict.SUSPECT : Verdict.DATA;
    }

    /** "Total Early" or "Total hip", whose figure is a sum. */
    private Verdict weakSum(int row) {
        if (evidence.terms(row) >= FEW_TERMS
                || evidence.namesGroup(row)
                || evidence.isSparse(row)
                || !summaries.isEmpty()) {
            return Verdict.SUMMARY;
        }
        return evidence.terms(row) > 1 ? Verdict.SUSPECT : Verdict.DATA;
    }

    /** "Max" or "Count", whose figure is just that. Alone under an order book it is still more likely an order. */
    private Verdict weakStatistic(int row) {
        if (follows(row) || evidence.isSparse(row)) {
            return Verdict.SUMMARY;
        }
        if (!isInFooter(row)) {
            return Verdict.DATA;
        }
        boolean alone = row + 1 == rows.size() || evidence.terms(row + 1) == 0;
        return events && alone && !evidence.isOutOfKind(row) ? Verdict.SUSPECT : Verdict.SUMMARY;
    }

    private Verdict phrase(int row, Statistic statistic) {
        int terms = evidence.terms(row);
        if (evidence.isSparse(row)) {
            return Verdict.SUMMARY;
        }
        if (rows.get(row).detailed()) {
            boolean addsUp = statistic == Statistic.SUM && (terms > 1 || !summaries.isEmpty());
            return terms == 0 ? Verdict.DATA : addsUp ? Verdict.SUMMARY : Verdict.SUSPECT;
        }
        if (terms > 0 || (follows(row) && isInFooter(row))) {
            return Verdict.SUMMARY;
        }
        return evidence.isInstant(row) ? Verdict.DATA : summaries.isEmpty() ? Verdict.SUSPECT : Verdict.AMBIGUOUS;
    }

    private Verdict bare(int row, Statistic statistic, boolean category) {
        if (evidence.isSparse(row) || evidence.isOutOfKind(row)) {
            return Verdict.SUMMARY;
        }
        if (statistic == Statistic.SUM) {
            return evidence.terms(row) > 0 ? Verdict.SUMMARY : totalThatDisagrees(row);
        }
        if (follows(row)) {
            return Verdict.SUMMARY;
        }
        boolean agrees = evidence.terms(row) > 0;
        boolean detailed = rows.get(row).detailed();
        if (category || (detailed && !agrees)) {
            return Verdict.DATA;
        }
        return evidence.isInFooter(row) || (agrees && !detailed) ? Verdict.SUMMARY : Verdict.SUSPECT;
    }

    /** A row that is labelled "Total" and nothing more, but is not the sum of the rows above. */
    private Verdict totalThatDisagrees(int row) {
        DoubleSummaryStatistics all = evidence.all();
        if (evidence.isInstant(row)) {
            return Verdict.DATA;
        }
        if (rows.get(row).detailed()) {
            return !events && column.value(row) >= all.getMax() ? Verdict.SUSPECT : Verdict.DATA;
        }
        if (evidence.isInFooter(row) && all.getCount() > 2 && column.shows(row, all.getSum() / 2, 1)) {
            throw new ScenarioException(
                    source.at(rows.get(row).line()),
                    "the rows above add up to twice this total, so some of them must be subtotals. Give their lines"
                            + " with a key such as " + DataKeys.add("skip: [2, 9]") + ", and this line too");
        }
        // A grand total may stand above the rows.
        if (evidence.isInFooter(row) || column.shows(row, all.getSum(), (int) all.getCount())) {
            return Verdict.SUMMARY;
        }
        return column.value(row) > all.getMax() || !summaries.isEmpty() ? Verdict.AMBIGUOUS : Verdict.SUSPECT;
    }

    /** Figures after the last total may be more of the footer, under labels such as "Target" that no list can foresee. */
    private void checkFooter() {
        int last = summaries.length() - 1;
        boolean headsItsRows = last >= 0
                && last + 1 < rows.size()
                && rows.get(last).name().startsWith(rows.get(last + 1).name() + " ");
        if (last < 0 || headsItsRows || IntStream.range(0, last).noneMatch(this::isData)) {
            return;
        }
        List<Integer> after = IntStream.range(last + 1, rows.size())
                .filter(this::isData)
                .limit(LONGEST_FOOTER + 1)
                .boxed()
                .toList();
        // Rows with the same name, or as full as the others, are a last group that has no subtotal.
        List<String> names = after.stream()
                .map(row -> rows.get(row).name())
                .filter(name -> !name.isEmpty())
                .toList();
        if (after.size() <= LONGEST_FOOTER && names.stream().distinct().count() == names.size()) {
            after.stream()
                    .filter(row -> !keys.keeps(rows.get(row).line()) && !evidence.isInstant(row))
                    .filter(row -> evidence.isSparse(row) || !rows.get(row).detailed())
                    .findFirst()
                    .ifPresent(row -> {
                        throw ambiguous(
                                row,
                                "this row follows the summary on line "
                                        + rows.get(last).line());
                    });
        }
    }

    private void warnOfSuspects() {
        if (suspects.size() > 0) {
            int line = suspects.first();
            source.warnings()
                    .accept(source.at(line) + ": this row is read as data, but may summarise other rows"
                            + (suspects.size() > 1 ? " (in all, " + suspects + ")" : "") + ". Add "
                            + DataKeys.add("skip: " + line, "keep: " + line));
        }
    }

    private ScenarioException ambiguous(int row, String why) {
        int line = rows.get(row).line();
        return new ScenarioException(
                source.at(line),
                why + ", so it may or may not be data. Add " + DataKeys.add("skip: " + line, "keep: " + line));
    }

    private boolean isData(int row) {
        return !summaries.get(row) && column.kind(row) != Kind.NONE;
    }

    /** A table in which every row has a label, such as one of kinds of "Total" surgery, has no footer to speak of. */
    private boolean isInFooter(int row) {
        return evidence.isInFooter(row) && evidence.hasPlainRows();
    }

    private boolean follows(int row) {
        return row > 0 && summaries.get(row - 1);
    }
}
