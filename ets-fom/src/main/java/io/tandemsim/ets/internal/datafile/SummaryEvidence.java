package io.tandemsim.ets.internal.datafile;

import io.tandemsim.ets.internal.datafile.Magnitudes.Kind;
import io.tandemsim.ets.internal.datafile.SummaryLabel.Statistic;
import io.tandemsim.ets.internal.datafile.SummaryLabel.Strength;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The facts about each row that bear on whether it is a summary. {@link SummaryRows} draws the conclusions. */
final class SummaryEvidence {
    private final List<TableRow> rows;
    private final Magnitudes column;
    private final boolean events;
    private final SummaryArithmetic arithmetic;
    private final int[] terms;
    private final BitSet sparse = new BitSet();
    private final BitSet bareSums = new BitSet();
    private final BitSet bareMeans = new BitSet();

    /** For each label, how many of its rows agree with it and how many do not. */
    private final Map<String, int[]> votes = new HashMap<>();

    private final int lastPlain;
    private final Kind usualKind;

    /** {@code events} says that the column holds the times of events. */
    SummaryEvidence(List<TableRow> rows, Magnitudes column, DataKeys keys, boolean events) {
        this.rows = rows;
        this.column = column;
        this.events = events;
        arithmetic = new SummaryArithmetic(column);
        terms = new int[rows.size()];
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
        gather(keys);
    }

    /** Of how many rows this row's figure is the statistic that its label names, or with no label the sum. It may be 0. */
    int terms(int row) {
        return terms[row];
    }

    /** Whether the row lacks a cell of text that the ordinary rows all have. */
    boolean isSparse(int row) {
        return sparse.get(row);
    }

    /** Whether the row has no label, lacks the cell where others have their name, and adds up the rows above. */
    boolean isBareSum(int row) {
        return bareSums.get(row);
    }

    /** Whether the row has no label, lacks that cell or ends a group, and is the mean of all the rows above. */
    boolean isBareMean(int row) {
        return bareMeans.get(row);
    }

    /** Whether every later row, and this one, has a label or no figure. */
    boolean isInFooter(int row) {
        return row > lastPlain;
    }

    boolean hasPlainRows() {
        return lastPlain >= 0;
    }

    /** Whether the row's label names a kind of row, like "Average" beside "Simple" and "Complex". */
    boolean isCategory(int row) {
        int[] count = votes.getOrDefault(rows.get(row).label().text(), new int[2]);
        return count[0] + count[1] > 1 && count[1] >= count[0];
    }

    /** Whether any row with this row's label has a figure. */
    boolean labelHasFigures(int row) {
        return votes.containsKey(rows.get(row).label().text());
    }

    /** Whether the row's figure is a date or a time of day, which nobody adds up. */
    boolean isInstant(int row) {
        return column.kind(row) == Kind.DATE
                || (events && column.kind(row) == Kind.CLOCK && column.value(row) < 86_400);
    }

    /** Whether the row has a number among dates, as a count of them is. */
    boolean isOutOfKind(int row) {
        return usualKind == Kind.DATE && column.kind(row) != Kind.DATE;
    }

    /** Whether the row's name holds that of the row above, as "Total Early" holds "Early". */
    boolean namesGroup(int row) {
        String above = row == 0 ? "" : rows.get(row - 1).name();
        String own = rows.get(row).name();
        return !above.isEmpty() && (own.startsWith(above + " ") || own.endsWith(" " + above));
    }

    /** The statistics of the figures that seem to be data. */
    DoubleSummaryStatistics all() {
        return arithmetic.all();
    }

    private void gather(DataKeys keys) {
        long alwaysFilled = -1;
        long ofWords = 1;
        for (int row = 0; row < rows.size(); row++) {
            TableRow cells = rows.get(row);
            sparse.set(row, alwaysFilled != -1 && (alwaysFilled & ofWords & ~cells.filled()) != 0);
            if (!keys.keeps(cells.line()) && weigh(row)) {
                arithmetic.endGroup();
            } else if (column.kind(row) != Kind.NONE) {
                arithmetic.add(row);
                alwaysFilled &= isPlain(row) ? cells.filled() : -1;
                ofWords |= cells.words();
            }
        }
        // A cell that any row of data lacks, even a later one, is just optional.
        for (int row = sparse.nextSetBit(0); row >= 0; row = sparse.nextSetBit(row + 1)) {
            sparse.set(row, (alwaysFilled & ofWords & ~rows.get(row).filled()) != 0);
        }
    }

    /** Tests the row against the rows above, and returns whether to keep it out of the sums for later rows. */
    private boolean weigh(int row) {
        SummaryLabel label = rows.get(row).label();
        if (rows.get(row).shape() == TableRow.Shape.FORMULA) {
            return true;
        }
        if (column.kind(row) == Kind.NONE) {
            return label.strength().compareTo(Strength.PHRASE) >= 0;
        }
        if (label.strength() == Strength.NONE) {
            return !isInstant(row) && weighUnlabelled(row);
        }
        terms[row] = summarised(row, label);
        votes.computeIfAbsent(label.text(), text -> new int[2])[terms[row] > 0 ? 0 : 1]++;
        return switch (label.strength()) {
            case BARE -> terms[row] > 0 || !rows.get(row).detailed();
            case PHRASE -> terms[row] > 0;
            default ->
                (label.statistic() == Statistic.SUM && terms[row] > 1)
                        || (isInFooter(row) && (terms[row] > 0 || label.statistic() == Statistic.OTHER));
        };
    }

    private boolean weighUnlabelled(int row) {
        terms[row] = column.value(row) > 0 ? (int) arithmetic.rowsAddedUp(row) : 0;
        // Where one column is shorter than the rest, a run of rows lacks the same cells.
        boolean startsRun = row + 1 < rows.size()
                && isPlain(row + 1)
                && rows.get(row + 1).filled() == rows.get(row).filled()
                && !column.shows(row + 1, all().getSum(), 1);
        bareSums.set(row, sparse.get(row) && terms[row] >= (startsRun ? 3 : 2));
        bareMeans.set(
                row,
                (sparse.get(row) || arithmetic.isBetweenGroups())
                        && all().getCount() > 2
                        && column.shows(row, all().getAverage(), 1));
        return bareSums.get(row) || (terms[row] > 1 && namesGroup(row));
    }

    private int summarised(int row, SummaryLabel label) {
        boolean isSum = label.statistic() == Statistic.SUM;
        if (isSum && isInstant(row)) {
            return 0;
        }
        long count = arithmetic.rowsSummarised(row, label.statistic());
        if (count > 0 || !isSum) {
            return (int) count;
        }
        // "Overall" may be a mean, and a subtotal may stand above its rows.
        boolean vague = label.strength() == Strength.WEAK;
        return vague ? isInFooter(row) ? (int) arithmetic.rowsSummarised(row, Statistic.MEAN) : 0 : addedUpBelow(row);
    }

    private int addedUpBelow(int row) {
        double sum = 0;
        int count = 0;
        while (row + count + 1 < rows.size() && isPlain(row + count + 1)) {
            count++;
            sum += column.value(row + count);
        }
        return count > 1 && column.shows(row, sum, count) ? count : 0;
    }

    private boolean isPlain(int row) {
        return rows.get(row).label().strength() == Strength.NONE
                && rows.get(row).shape() != TableRow.Shape.FORMULA
                && column.kind(row) != Kind.NONE;
    }
}
