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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds the totals, subtotals and statistics among a table's rows. A word alone does not make a row a summary, because
 * a customer may be called Max. So the word is weighed with the row's arithmetic, its place, and the cells it lacks.
 */
final class SummaryRows {
    /** More rows than this after the last total are a table's further data, and not more of its footer. */
    private static final int LONGEST_FOOTER = 10;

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

    /** The rows whose figure is the statistic that their label names, or with no label is a sum. */
    private final BitSet agreeing = new BitSet();

    /** Those of them that summarise only one row, as many a row of data does by chance. */
    private final BitSet ofOneRow = new BitSet();

    /** The rows that lack a cell of text which the ordinary rows all have. */
    private final BitSet sparse = new BitSet();

    private final BitSet unlabelledSums = new BitSet();
    private final BitSet summaries = new BitSet();

    /** For each label, how many of its rows agree with it and how many do not. */
    private final Map<String, int[]> votes = new HashMap<>();

    private final SummaryArithmetic arithmetic;
    private final Kind usualKind;

    /** The last row that has a figure and no label. Whatever follows it is the footer. */
    private final int lastPlain;

    private SummaryRows(
            List<TableRow> rows, Magnitudes column, DataKeys keys, SourceFile source, DataTable.Request request) {
        this.rows = rows;
        this.column = column;
        this.keys = keys;
        this.source = source;
        events = request.content() == DataTable.Content.EVENTS;
        mainColumns = request.main().size();
        arithmetic = new SummaryArithmetic(column);
        int last = rows.size() - 1;
        while (last >= 0 && !isPlain(last)) {
            last--;
        }
        lastPlain = last;
        usualKind = IntStream.range(0, rows.size())
                .filter(this::isPlain)
                .mapToObj(column::kind)
                .findFirst()
                .orElse(Kind.NONE);
    }

    /** The positions in {@code rows} of the summaries. */
    static BitSet find(
            List<TableRow> rows, Magnitudes column, DataKeys keys, SourceFile source, DataTable.Request request) {
        SummaryRows finder = new SummaryRows(rows, column, keys, source, request);
        finder.weigh();
        finder.judge();
        finder.checkFooter();
        return finder.summaries;
    }

    /** Tests each row against the rows above it. */
    private void weigh() {
        long alwaysFilled = -1;
        long ofWords = 1;
        for (int row = 0; row < rows.size(); row++) {
            TableRow cells = rows.get(row);
            sparse.set(row, alwaysFilled != -1 && (alwaysFilled & ofWords & ~cells.filled()) != 0);
            boolean apart = !keys.keeps(cells.line()) && weigh(row);
            if (apart) {
                arithmetic.endGroup();
            } else if (column.kind(row) != Kind.NONE) {
                arithmetic.add(row);
                alwaysFilled &= cells.label().strength() == Strength.NONE ? cells.filled() : -1;
                ofWords |= cells.words();
            }
        }
        // A cell that any row of data lacks, even a later one, is just optional.
        for (int row = 0; row < rows.size(); row++) {
            sparse.set(
                    row,
                    sparse.get(row) && (alwaysFilled & ofWords & ~rows.get(row).filled()) != 0);
        }
    }

    /** Notes whether the row agrees with its label, and returns whether to keep it out of the sums for later rows. */
    private boolean weigh(int row) {
        SummaryLabel label = rows.get(row).label();
        if (rows.get(row).shape() == TableRow.Shape.FORMULA) {
            return true;
        }
        if (column.kind(row) == Kind.NONE) {
            return label.strength().compareTo(Strength.PHRASE) >= 0;
        }
        boolean labelled = label.strength() != Strength.NONE;
        long summarised = rowsSummarised(row, label);
        agreeing.set(row, summarised >= (labelled ? 1 : 2));
        ofOneRow.set(row, summarised > 0 && summarised <= (labelled ? 1 : 2));
        if (labelled) {
            votes.computeIfAbsent(label.text(), text -> new int[2])[summarised > 0 ? 0 : 1]++;
        }
        unlabelledSums.set(row, !labelled && agreeing.get(row) && sparse.get(row) && !isSparseToo(row + 1));
        return isApart(row, label);
    }

    private long rowsSummarised(int row, SummaryLabel label) {
        if (label.strength() == Strength.NONE) {
            return isInstant(row) ? 0 : arithmetic.rowsAddedUp(row);
        }
        return isInstant(row) && label.statistic() == Statistic.SUM
                ? 0
                : arithmetic.rowsSummarised(row, label.statistic());
    }

    private boolean isApart(int row, SummaryLabel label) {
        return switch (label.strength()) {
            case NONE -> unlabelledSums.get(row);
            case WEAK ->
                (agreeing.get(row) && label.statistic() == Statistic.SUM && !ofOneRow.get(row))
                        || ((agreeing.get(row) || label.statistic() == Statistic.OTHER) && row > lastPlain);
            case PHRASE -> agreeing.get(row);
            case BARE -> agreeing.get(row) || !rows.get(row).detailed();
        };
    }

    private void judge() {
        boolean warned = false;
        for (int row = 0; row < rows.size(); row++) {
            int line = rows.get(row).line();
            Verdict verdict = keys.keeps(line) ? Verdict.DATA : verdict(row);
            summaries.set(row, verdict == Verdict.SUMMARY);
            if (verdict == Verdict.AMBIGUOUS) {
                throw ambiguous(
                        row,
                        ErrorText.quote(rows.get(row).label().text()) + " suggests a summary, but "
                                + ErrorText.quote(rows.get(row).main().text())
                                + " does not follow from the rows above");
            }
            if (verdict == Verdict.SUSPECT && !warned) {
                warned = true;
                source.warnings()
                        .accept(source.at(line) + ": this row is read as data, but may summarise other rows. Add "
                                + DataKeys.add("skip: " + line, "keep: " + line));
            }
        }
    }

    private Verdict verdict(int row) {
        TableRow cells = rows.get(row);
        SummaryLabel label = cells.label();
        if (cells.shape() == TableRow.Shape.FORMULA) {
            return Verdict.SUMMARY;
        }
        if (label.strength() == Strength.NONE) {
            return unlabelled(row);
        }
        if (column.kind(row) == Kind.NONE) {
            boolean isLabel = cells.main().text().equals(label.text());
            boolean lacksTime = lacksTime(row) && !votes.containsKey(label.text());
            boolean convincing = label.strength() == Strength.BARE || !cells.detailed();
            return (isLabel || lacksTime) && convincing ? Verdict.SUMMARY : Verdict.DATA;
        }
        return switch (label.strength()) {
            case BARE -> bare(row, label.statistic());
            case PHRASE -> isCategory(row) ? Verdict.DATA : phrase(row);
            default -> isCategory(row) || cells.detailed() ? Verdict.DATA : weak(row, label.statistic());
        };
    }

    private Verdict unlabelled(int row) {
        if (lacksTime(row) && row > lastPlain && rows.get(row).words() == 0) {
            // Figures under the last order, with no time, number or name.
            return (rows.get(row).filled() & 1) == 0 && lastPlain >= 0 ? Verdict.SUMMARY : Verdict.DATA;
        }
        if (!agreeing.get(row)) {
            return Verdict.DATA;
        }
        if (unlabelledSums.get(row)) {
            return Verdict.SUMMARY;
        }
        // It may be a total in a language that is not known here.
        return row == lastPlain && !ofOneRow.get(row) && column.value(row) > 0 ? Verdict.SUSPECT : Verdict.DATA;
    }

    private Verdict bare(int row, Statistic statistic) {
        boolean detailed = rows.get(row).detailed();
        if (sparse.get(row) || (usualKind == Kind.DATE && column.kind(row) != Kind.DATE)) {
            return Verdict.SUMMARY;
        }
        if (statistic == Statistic.SUM) {
            return total(row);
        }
        if (isCategory(row) && !follows(row)) {
            return Verdict.DATA;
        }
        boolean confirmed = detailed ? agreeing.get(row) && row > lastPlain : agreeing.get(row) || row > lastPlain;
        if (confirmed || follows(row)) {
            return Verdict.SUMMARY;
        }
        return detailed && !agreeing.get(row) ? Verdict.DATA : Verdict.SUSPECT;
    }

    /** A row that is labelled "Total" and nothing more. */
    private Verdict total(int row) {
        if (agreeing.get(row)) {
            return Verdict.SUMMARY;
        }
        if (isInstant(row)) {
            return Verdict.DATA;
        }
        DoubleSummaryStatistics all = arithmetic.all();
        if (rows.get(row).detailed()) {
            return !events && column.value(row) >= all.getMax() ? Verdict.SUSPECT : Verdict.DATA;
        }
        if (row > lastPlain && all.getCount() > 2 && column.shows(row, all.getSum() / 2, 1)) {
            throw new ScenarioException(
                    source.at(rows.get(row).line()),
                    "the rows above add up to twice this total, so some of them must be subtotals. Give their lines"
                            + " with a key such as " + DataKeys.add("skip: [2, 9]") + ", and this line too");
        }
        // A total may also stand above its rows.
        boolean ofAll = column.shows(row, all.getSum(), (int) all.getCount());
        if (row > lastPlain || ofAll) {
            return Verdict.SUMMARY;
        }
        return column.value(row) > all.getMax() || !summaries.isEmpty() ? Verdict.AMBIGUOUS : Verdict.SUSPECT;
    }

    private Verdict phrase(int row) {
        boolean amongOthers = !summaries.isEmpty();
        if (rows.get(row).detailed() && !sparse.get(row)) {
            boolean addsUp = rows.get(row).label().statistic() == Statistic.SUM && (amongOthers || !ofOneRow.get(row));
            return !agreeing.get(row) ? Verdict.DATA : addsUp ? Verdict.SUMMARY : Verdict.SUSPECT;
        }
        if (agreeing.get(row) || sparse.get(row) || (follows(row) && row > lastPlain)) {
            return Verdict.SUMMARY;
        }
        return isInstant(row) ? Verdict.DATA : amongOthers ? Verdict.AMBIGUOUS : Verdict.SUSPECT;
    }

    private Verdict weak(int row, Statistic statistic) {
        boolean inFooter = row > lastPlain && lastPlain >= 0;
        if (follows(row) && inFooter && !isInstant(row)) {
            return Verdict.SUMMARY;
        }
        if (agreeing.get(row)) {
            boolean isSum = statistic == Statistic.SUM && (!ofOneRow.get(row) || !summaries.isEmpty());
            return isSum || inFooter || follows(row) || sparse.get(row) ? Verdict.SUMMARY : Verdict.DATA;
        }
        return inFooter ? lastOfTable(row, statistic) : Verdict.DATA;
    }

    /** A weak label in the footer whose figure does not confirm it, or cannot be tested, as with "SD". */
    private Verdict lastOfTable(int row, Statistic statistic) {
        return !events && (statistic == Statistic.OTHER || sparse.get(row)) ? Verdict.SUSPECT : Verdict.DATA;
    }

    /** Figures after the last total may be more of the footer, under labels such as "Target" that no list can foresee. */
    private void checkFooter() {
        int last = summaries.length() - 1;
        if (last < 0 || IntStream.range(0, last).noneMatch(this::isData)) {
            return;
        }
        List<Integer> after = IntStream.range(last + 1, rows.size())
                .filter(this::isData)
                .limit(LONGEST_FOOTER + 1)
                .boxed()
                .toList();
        // Rows with the same label, or as full as the others, are a last group that has no subtotal.
        boolean distinct = after.stream()
                        .map(row -> rows.get(row).label().text())
                        .distinct()
                        .count()
                == after.size();
        if (after.size() <= LONGEST_FOOTER && distinct) {
            after.stream()
                    .filter(row -> !keys.keeps(rows.get(row).line()) && !isInstant(row))
                    .filter(row -> sparse.get(row) || !rows.get(row).detailed())
                    .findFirst()
                    .ifPresent(row -> {
                        throw ambiguous(
                                row,
                                "this row follows the summary on line "
                                        + rows.get(last).line());
                    });
        }
    }

    private ScenarioException ambiguous(int row, String why) {
        int line = rows.get(row).line();
        return new ScenarioException(
                source.at(line),
                why + ", so it may or may not be data. Add " + DataKeys.add("skip: " + line, "keep: " + line));
    }

    private boolean lacksTime(int row) {
        return events && rows.get(row).cells().stream().limit(mainColumns).allMatch(Cell::isEmpty);
    }

    private boolean isData(int row) {
        return !summaries.get(row) && column.kind(row) != Kind.NONE;
    }

    private boolean isPlain(int row) {
        return rows.get(row).label().strength() == Strength.NONE
                && rows.get(row).shape() != TableRow.Shape.FORMULA
                && column.kind(row) != Kind.NONE;
    }

    /** Whether the row's figure is a date or a time of day, which nobody adds up. */
    private boolean isInstant(int row) {
        return column.kind(row) == Kind.DATE
                || (events && column.kind(row) == Kind.CLOCK && column.value(row) < 86_400);
    }

    /** Whether the row's label names a kind of row, like "Average" beside "Simple" and "Complex". */
    private boolean isCategory(int row) {
        int[] count = votes.getOrDefault(rows.get(row).label().text(), new int[2]);
        return count[0] + count[1] > 1 && count[1] >= count[0] && !(follows(row) && isUntestable(row));
    }

    private boolean isUntestable(int row) {
        return rows.get(row).label().statistic() == Statistic.OTHER;
    }

    private boolean follows(int row) {
        return row > 0 && summaries.get(row - 1);
    }

    /** Whether this row lacks the same cells as the one before, as happens where one column is shorter than the rest. */
    private boolean isSparseToo(int row) {
        return row < rows.size()
                && rows.get(row).filled() == rows.get(row - 1).filled()
                && rows.get(row).label().strength() == Strength.NONE
                && !column.shows(row, arithmetic.all().getSum(), 1);
    }
}
