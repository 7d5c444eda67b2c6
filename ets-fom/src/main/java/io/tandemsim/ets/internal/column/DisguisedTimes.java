package io.tandemsim.ets.internal.column;

import io.tandemsim.ets.Timeline;
import io.tandemsim.ets.internal.datafile.Column;
import io.tandemsim.ets.internal.datafile.ColumnUnit;
import io.tandemsim.ets.internal.datafile.DataKeys;
import io.tandemsim.ets.internal.datafile.ParsedDateTime;
import io.tandemsim.ets.internal.text.TimeUnits;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Recognises a column of plain numbers that are really dates or times: a spreadsheet's day numbers, Unix times, and
 * clock readings without a colon. Strong evidence is an error, and weak evidence a warning.
 */
final class DisguisedTimes {
    /** Dates within this many days of time.start are no coincidence. It covers the 1904 date system's four years. */
    private static final int NEAR_DAYS = 5 * 365;

    /** The day numbers of 1 January 2000 and 1 January 2040. */
    private static final int RECENT_FROM = 36_526;

    private static final int RECENT_UNTIL = 51_136;

    /** So many numbers seldom all end in 00 to 59 by chance. */
    private static final int ENOUGH_READINGS = 8;

    private static final Pattern LONG_FRACTION = Pattern.compile("0?[.,]\\d{6,}");
    private static final Pattern READING = Pattern.compile("([01]\\d|2[0-3])([0-5]\\d)+|240+");
    private static final Pattern PADDED = Pattern.compile("0\\d(\\.?\\d\\d|\\d{4})");

    private final Column column;
    private final Timeline time;

    /** The column's values, or none unless they are all plain numbers whose unit the user has not given. */
    private final double[] values;

    DisguisedTimes(Column column, NumberColumn numbers, Timeline time) {
        this.column = column;
        this.time = time;
        double[] all = IntStream.range(0, column.size())
                .mapToDouble(row -> numbers.amount(row)
                        .filter(amount -> amount.suffix().isEmpty())
                        .map(amount -> amount.number().doubleValue())
                        .orElse(Double.NaN))
                .takeWhile(value -> !Double.isNaN(value))
                .toArray();
        ColumnUnit unit = column.unit();
        boolean settled = unit.source() == ColumnUnit.Source.KEY
                || (unit.source() == ColumnUnit.Source.ROW && unit.seconds().isPresent());
        values = all.length == column.size() && !settled ? all : new double[0];
    }

    /** Checks a column of durations. */
    void checkDurations() {
        if (column.unit().isClock() || TimeUnits.seconds(time.unit()).isEmpty()) {
            return;
        }
        checkFractionsOfDay();
        checkTitle();
        // Stopwatch readings typed as 5.30 never have 60 to 99 after the point.
        if (share(value -> value >= 1) > 0.5
                && all(value -> hundredths(value) < 60 && Math.abs(value * 100 - Math.rint(value * 100)) < 1e-6)
                && DoubleStream.of(values)
                                .map(DisguisedTimes::hundredths)
                                .distinct()
                                .count()
                        >= ENOUGH_READINGS + 2) {
            column.warn(
                    0,
                    "clock",
                    "the numbers in " + column.label() + " are read as decimals, but all end in .00 to .59. If they are"
                            + " clock readings, add " + DataKeys.add(column.unitKey("mm.ss"), column.unitKey("h.mm"))
                            + ". If not, add '" + column.unitKey("none") + "'");
        }
    }

    private static double hundredths(double value) {
        return Math.rint(value * 100) % 100;
    }

    private void checkTitle() {
        column.table()
                .unitInTitle()
                .filter(unit -> values.length > 0 && column.unit().seconds().isEmpty())
                .filter(unit -> !TimeUnits.seconds(unit).equals(TimeUnits.seconds(time.unit())))
                .ifPresent(unit -> column.warn(
                        0,
                        "unit",
                        "a title speaks of " + unit + ", but " + column.label()
                                + " is read in the scenario's unit. Add "
                                + DataKeys.add(column.unitKey(unit), column.unitKey("none"))));
    }

    private void checkFractionsOfDay() {
        // A spreadsheet's 00:05:00 is 0.003472222 once it loses its format: long decimals that are whole seconds.
        boolean daysAlready =
                TimeUnits.seconds(time.unit()).orElse(TimeUnits.DAY).compareTo(TimeUnits.DAY) == 0;
        if (!daysAlready
                && all(value -> Math.abs(value * 86_400 - Math.rint(value * 86_400)) < 0.05)
                && all(value -> value == 0 || value * 86_400 > 0.5)
                && share(value -> value > 0 && value < 1) >= 0.5
                && anyText(text -> LONG_FRACTION.matcher(text).matches())) {
            column.warn(
                    0,
                    "days",
                    "the numbers in " + column.label()
                            + " may be fractions of a day, as a spreadsheet stores times. Add "
                            + DataKeys.add(column.unitKey("day")) + " if so, or '" + column.unitKey("none") + "'");
        }
    }

    /** Checks a column of arrival times. {@code mayBeDates} is false if the key {@code dates} says that they are not. */
    void checkArrivals(Optional<ParsedDateTime> start, boolean mayBeDates) {
        if (mayBeDates) {
            start.ifPresentOrElse(this::checkDates, this::checkDatesWithoutStart);
        }
        if (TimeUnits.seconds(time.unit()).isPresent() && !column.unit().isClock()) {
            checkClock(start.map(at -> at.local().toLocalTime()));
            checkFractionsOfDay();
            checkTitle();
        }
    }

    /** Checks that the numbers are not dates near the start of the run. */
    void checkDates(ParsedDateTime start) {
        double day = (double) ChronoUnit.DAYS.between(column.table().dayZero(), start.local());
        boolean serials = share(value -> Math.abs(value - day) < NEAR_DAYS) > 0.5
                || all(value -> value >= day && value < 100_000);
        // Numbers for dates before 1927 have fewer than five digits, and look like any others.
        if (serials && day >= 10_000) {
            throw column.error(
                    0,
                    "these may be a spreadsheet's numbers for dates. Add " + DataKeys.add("dates: serial")
                            + " if so, or 'dates: none'");
        }
        String year =
                String.format(Locale.ROOT, "%02d", Math.floorMod(start.local().getYear(), 100));
        Pattern compact = Pattern.compile(
                year + "[01]\\d[0-3]\\d|[0-3]?\\d[0-3]\\d" + start.local().getYear());
        if (allText(compact.asMatchPredicate())) {
            column.warn(
                    0,
                    "dates",
                    "these are read as numbers, but may be dates. If so, write them as 2026-03-31. If not, add "
                            + DataKeys.add("dates: none"));
        }
        double second = (double) start.local().toEpochSecond(ZoneOffset.UTC);
        double near = NEAR_DAYS * 86_400.0;
        if (second > 2 * near && share(value -> Math.abs(DateColumn.unixSeconds(value) - second) < near) > 0.5) {
            throw column.error(
                    0,
                    "these may be Unix times, which count from 1970. Add " + DataKeys.add("dates: unix")
                            + " if so, or 'dates: none'");
        }
    }

    private void checkDatesWithoutStart() {
        boolean serials = all(value -> value >= RECENT_FROM && value < RECENT_UNTIL);
        if (serials
                || (all(value -> value > 19e6)
                        && allText(text -> text.matches("20\\d\\d[01]\\d[0-3]\\d(\\d{4,6})?")))) {
            column.warn(
                    0,
                    "dates",
                    "these may be " + (serials ? "a spreadsheet's numbers for dates" : "dates")
                            + ". If so, give the scenario a time.start"
                            + (serials ? " and add " + DataKeys.add("dates: serial") : "") + ". If not, add "
                            + DataKeys.add("dates: none"));
        }
    }

    private void checkClock(Optional<LocalTime> start) {
        if (allText(text -> text.matches("([01]?\\d|2[0-3])\\.[0-5]\\d"))) {
            checkClock(start, "h.mm", 1);
        } else if (allText(text -> isReading(text, 4))) {
            checkClock(start, "hhmm", 100);
        } else if (anyText(text -> text.length() > 4) && allText(text -> isReading(text, 6))) {
            checkClock(start, "hhmmss", 10_000);
        }
    }

    /** Every cell could have this {@code form}, in which one o'clock is the number {@code hour}. */
    private void checkClock(Optional<LocalTime> start, String form, double hour) {
        String doubt = "times of day in the form " + form + ". Add " + DataKeys.add(column.unitKey(form))
                + " if so, or '" + column.unitKey("none") + "'";
        int padded = IntStream.range(0, column.size())
                .filter(row -> PADDED.matcher(column.value(row)).matches())
                .findFirst()
                .orElse(-1);
        if (padded >= 0 && (start.isPresent() || all(value -> value >= hour))) {
            throw column.error(padded, column.quote(padded) + " has a leading zero, so these may be " + doubt);
        }
        long telling = DoubleStream.of(values)
                .filter(value -> value > hour && value % hour != 0)
                .distinct()
                .limit(ENOUGH_READINGS)
                .count();
        // Two are enough if, as times of day, they would all fall after a start in the daytime.
        double opening = start.map(LocalTime::getHour).orElse(0) * hour;
        if (padded >= 0 || telling >= (opening > 0 && all(value -> value >= opening) ? 2 : ENOUGH_READINGS)) {
            column.warn(0, "clock", "these are read as numbers, but may be " + doubt);
        }
    }

    private static boolean isReading(String text, int digits) {
        return text.length() <= digits
                && READING.matcher("0".repeat(digits - text.length()) + text).matches();
    }

    private boolean all(DoublePredicate test) {
        return values.length > 0 && DoubleStream.of(values).allMatch(test);
    }

    private double share(DoublePredicate test) {
        return (double) DoubleStream.of(values).filter(test).count() / Math.max(1, values.length);
    }

    private boolean anyText(Predicate<String> test) {
        return IntStream.range(0, values.length).mapToObj(column::value).anyMatch(test);
    }

    private boolean allText(Predicate<String> test) {
        return values.length > 0 && !anyText(test.negate());
    }
}
