package io.tandemsim.ets.internal.datafile;

import io.tandemsim.ets.internal.sheet.Cell;
import io.tandemsim.ets.internal.text.DurationText;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A first reading of a column, good enough to tell whether one cell is the total of others. It refuses nothing, since
 * the rows that are not data are still among the cells.
 */
final class Magnitudes {
    /** What a cell holds. */
    enum Kind {
        NONE,
        NUMBER,
        /** A clock reading, or a duration with a unit. Its value is in seconds. */
        CLOCK,
        DATE
    }

    private final Kind[] kinds;
    private final double[] values;

    /** What the last digit that each cell shows is worth. */
    private final float[] steps;

    private final DecimalMark mark;

    Magnitudes(List<TableRow> rows, Optional<DecimalMark> given, DecimalMark usual) {
        kinds = new Kind[rows.size()];
        values = new double[rows.size()];
        steps = new float[rows.size()];
        Arrays.fill(kinds, Kind.NONE);
        mark = given.or(() -> rows.stream()
                        .filter(row -> row.main().kind() == Cell.Kind.TEXT)
                        .flatMap(row -> DecimalMark.shownBy(row.main().text()).stream())
                        .findFirst())
                .orElse(usual);
        for (int row = 0; row < rows.size(); row++) {
            Cell cell = rows.get(row).main();
            if (!cell.isEmpty() && cell.text().length() <= CellText.LONGEST_VALUE) {
                read(row, CellText.fold(cell.text()), cell.kind() == Cell.Kind.NUMBER ? DecimalMark.POINT : mark);
            }
        }
    }

    Kind kind(int row) {
        return kinds[row];
    }

    double value(int row) {
        return values[row];
    }

    /** Whether the cell shows {@code exact}, allowing for the rounding of the {@code terms} that went into it. */
    boolean shows(int row, double exact, int terms) {
        // Whole numbers are usually exact, and allowing for more would make too many of them totals by chance.
        double rounding = steps[row] * (steps[row] < 1 ? Math.sqrt(terms + 1.01) : 1) / 2;
        return Math.abs(values[row] - exact) <= rounding + Math.abs(exact) * 1e-12;
    }

    private void read(int row, String text, DecimalMark decimal) {
        if (decimal.fits(text)) {
            String number = decimal.normalise(text);
            set(row, Kind.NUMBER, Double.parseDouble(number), Math.pow(10, -new BigDecimal(number).scale()));
            return;
        }
        Optional<ParsedDateTime> date = DateText.parse(text)
                .flatMap(written -> written.resolve(DateText.Order.DMY).or(() -> written.resolve(DateText.Order.MDY)));
        if (date.isPresent()) {
            set(row, Kind.DATE, (double) date.get().local().toEpochSecond(ZoneOffset.UTC), 60);
            return;
        }
        String duration = text.replace(decimal.mark(), '.');
        Optional<BigDecimal> seconds = DurationText.seconds(duration);
        seconds.or(() -> DurationText.seconds(duration + ":00"))
                .ifPresent(length -> set(row, Kind.CLOCK, length.doubleValue(), seconds.isPresent() ? 1 : 60));
        if (kinds[row] == Kind.NONE && DateText.isTimeOfDay(text)) {
            DateText.on(LocalDate.EPOCH, text)
                    .map(time -> Duration.between(LocalDate.EPOCH.atStartOfDay(), time.local()))
                    .ifPresent(time -> set(row, Kind.CLOCK, (double) time.toSeconds(), 60));
        }
    }

    private void set(int row, Kind kind, double value, double step) {
        kinds[row] = kind;
        values[row] = value;
        steps[row] = (float) step;
    }
}
