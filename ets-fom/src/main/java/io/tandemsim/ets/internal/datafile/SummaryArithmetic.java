package io.tandemsim.ets.internal.datafile;

import io.tandemsim.ets.internal.datafile.SummaryLabel.Statistic;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;

/**
 * The running statistics of a column, from its start and from each of its latest subtotals. Against them a row can be
 * tested as a subtotal, as a total of several groups, or as a grand total.
 */
final class SummaryArithmetic {
    private static final int MOST_GROUPS = 64;

    private final Magnitudes column;
    private final DoubleSummaryStatistics all = new DoubleSummaryStatistics();

    /** The latest groups of rows, newest first. */
    private final Deque<DoubleSummaryStatistics> groups = new ArrayDeque<>();

    private boolean groupEnded = true;

    SummaryArithmetic(Magnitudes column) {
        this.column = column;
    }

    /** Counts a row as data. */
    void add(int row) {
        if (groupEnded) {
            groups.addFirst(new DoubleSummaryStatistics());
            groupEnded = false;
        }
        if (groups.size() > MOST_GROUPS) {
            groups.removeLast();
        }
        groups.getFirst().accept(column.value(row));
        all.accept(column.value(row));
    }

    void endGroup() {
        groupEnded = true;
    }

    boolean isBetweenGroups() {
        return groupEnded;
    }

    DoubleSummaryStatistics all() {
        return all;
    }

    /** Of how many of the rows so far this row is the given statistic, or 0 if of none. */
    long rowsSummarised(int row, Statistic statistic) {
        if (shows(row, statistic, all)) {
            return all.getCount();
        }
        DoubleSummaryStatistics latest = new DoubleSummaryStatistics();
        for (DoubleSummaryStatistics group : groups) {
            latest.combine(group);
            if (shows(row, statistic, latest)) {
                return latest.getCount();
            }
        }
        return 0;
    }

    /** The same for a sum, but only of the latest group or of all. With no label to go on, more would match by chance. */
    long rowsAddedUp(int row) {
        if (shows(row, Statistic.SUM, all)) {
            return terms(all);
        }
        return !groupEnded && shows(row, Statistic.SUM, groups.getFirst()) ? terms(groups.getFirst()) : 0;
    }

    /** A sum that is mostly one large term, among zeros or small ones, is as easily met by chance as a sum of few. */
    private static long terms(DoubleSummaryStatistics of) {
        return of.getSum() <= of.getMax()
                ? 1
                : Math.min(of.getCount(), (long) Math.ceil(3 * of.getSum() / of.getMax()));
    }

    private boolean shows(int row, Statistic statistic, DoubleSummaryStatistics of) {
        return of.getCount() > 0
                && switch (statistic) {
                    case SUM -> column.shows(row, of.getSum(), (int) of.getCount());
                    case MEAN -> column.shows(row, of.getAverage(), 1);
                    case COUNT -> column.shows(row, (double) of.getCount(), 1);
                    case MIN -> column.value(row) == of.getMin();
                    case MAX -> column.value(row) == of.getMax();
                    case OTHER -> false;
                };
    }
}
