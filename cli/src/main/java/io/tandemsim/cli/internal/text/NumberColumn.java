package io.tandemsim.cli.internal.text;

import java.util.Collection;
import java.util.Locale;
import java.util.function.Function;

/** Formats the numbers of one column with the same count of decimals, so that their digits line up. */
public final class NumberColumn implements Function<Number, String> {
    private static final int FEWEST_DECIMALS = 2;
    private static final int MOST_DECIMALS = 6;
    private static final double NEGLIGIBLE = 1e-3;

    /** A number outside this range would be all zeros or far too long, so it is written with an exponent. */
    private static final double TINY = 1e-5;

    private static final double HUGE = 1e15;

    private final int decimals;
    private final double negligible;

    private NumberColumn(int decimals, double negligible) {
        this.negligible = negligible;
        this.decimals = decimals;
    }

    /**
     * A column of whole counts has no decimals. Any other has two, or as many more as it takes to show the first digit of
     * each number that is not negligible beside the largest.
     */
    public static NumberColumn ofOneQuantity(Collection<? extends Number> numbers) {
        double largest = numbers.stream()
                .mapToDouble(number -> Math.abs(number.doubleValue()))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        return of(numbers, 1, NEGLIGIBLE * Math.min(largest, 10));
    }

    /** Has decimals enough for three significant digits of every number, since each may be of another scale. */
    public static NumberColumn ofManyQuantities(Collection<? extends Number> numbers) {
        return of(numbers, 3, 0);
    }

    private static NumberColumn of(Collection<? extends Number> numbers, int digits, double negligible) {
        int decimals = 0;
        for (Number number : numbers) {
            double size = Math.abs(number.doubleValue());
            if (number instanceof Double && Double.isFinite(size)) {
                int needed = size < Math.max(TINY, negligible) ? 0 : digits - 1 - (int) Math.floor(Math.log10(size));
                decimals = Math.max(decimals, Math.max(FEWEST_DECIMALS, Math.min(MOST_DECIMALS, needed)));
            }
        }
        return new NumberColumn(decimals, negligible);
    }

    @Override
    public String apply(Number number) {
        double value = number.doubleValue();
        if (Double.isNaN(value)) {
            return "-";
        }
        if (number instanceof Long && decimals == 0) {
            return Formats.number(number);
        }
        if (Math.abs(value) > negligible && (Math.abs(value) < TINY || Math.abs(value) >= HUGE)) {
            return String.format(Locale.ROOT, "%.2e", value);
        }
        return Formats.fixed(value, decimals);
    }
}
