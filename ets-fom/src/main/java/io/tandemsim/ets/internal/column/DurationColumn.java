package io.tandemsim.ets.internal.column;

import io.tandemsim.ets.Timeline;
import io.tandemsim.ets.internal.datafile.Column;
import io.tandemsim.ets.internal.datafile.ColumnUnit;
import io.tandemsim.ets.internal.datafile.DataKeys;
import io.tandemsim.ets.internal.datafile.DateText;
import io.tandemsim.ets.internal.text.DurationText;
import io.tandemsim.ets.internal.text.TimeUnits;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDate;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A column's lengths of time. A cell is a plain number, a duration with a unit, or a clock reading. Plain numbers count
 * in the column's unit if one is stated, and otherwise in the scenario's.
 */
final class DurationColumn {
    private static final Pattern ONE_COLON =
            Pattern.compile("(\\d{1,6}):([0-5]\\d(?:[.,]\\d{1,9})?)(?: ?(\\p{L}+)\\.?)?");
    private static final Pattern TWO_COLONS = Pattern.compile("\\d+:\\d\\d:\\d\\d([.,]\\d+)?");
    private static final Pattern MANGLED_STOPWATCH = Pattern.compile("0*[1-9]\\d*:\\d\\d:00");

    /** How a cell is written. */
    enum Form {
        /** A number in the scenario's unit. */
        PLAIN,
        /** A number with a unit of its own or the column's, or minutes and seconds. */
        LENGTH,
        /** Hours and minutes, which could be a time of day. */
        CLOCK
    }

    /** A cell's value: in the scenario's unit if its form is {@code PLAIN}, and otherwise in seconds. */
    record Reading(Form form, BigDecimal value) {}

    private final Column column;
    private final NumberColumn numbers;
    private final Timeline time;
    private final ColumnUnit unit;
    private final boolean statesClock;
    private final Optional<BigDecimal> statedUnit;
    private final Optional<BigDecimal> scenarioUnit;

    /** Whether 5:30 is most likely a time of day here, and so is no cause for a warning. */
    private final boolean timesOfDay;

    private final boolean minutesFirst;

    /** The forms that were met, in words. */
    private final Set<String> met = new LinkedHashSet<>();

    private int firstUnitless = -1;
    private boolean anyWithUnit;

    /** {@code unit} is the column's own, unless that should be ignored. */
    DurationColumn(Column column, NumberColumn numbers, Timeline time, ColumnUnit unit, boolean timesOfDay) {
        this.column = column;
        this.numbers = numbers;
        this.time = time;
        this.unit = unit;
        this.timesOfDay = timesOfDay;
        statesClock = unit.isClock();
        statedUnit = unit.seconds();
        scenarioUnit = TimeUnits.seconds(time.unit());
        // Only seconds have a fraction, so one cell such as 05:30.2 settles the column.
        minutesFirst = statesClock
                ? unit.name().matches("\\[?m.*")
                : (unit.source() != ColumnUnit.Source.HEADING && statedUnit.equals(Optional.of(TimeUnits.MINUTE)))
                        || (!timesOfDay
                                && IntStream.range(0, column.size()).anyMatch(row -> hasFraction(column.value(row))));
    }

    /** The cell's value, or nothing if it is no number or duration. */
    Optional<Reading> read(int row) {
        Optional<NumberColumn.Amount> amount = numbers.amount(row);
        if (amount.isPresent() && amount.get().suffix().isEmpty()) {
            return Optional.of(number(row, amount.get().number()));
        }
        String text = column.value(row);
        Matcher clock = ONE_COLON.matcher(text);
        Optional<Reading> reading =
                (clock.matches() ? oneColon(row, clock) : withUnit(row, text, amount)).or(() -> timeOfDay(text));
        anyWithUnit |= reading.isPresent();
        return reading;
    }

    /** The reading in ticks. */
    long ticks(int row, Reading reading) {
        if (reading.value.signum() < 0) {
            throw column.refuse(row, "0 or more (time is never negative)");
        }
        if (reading.form == Form.PLAIN) {
            return time.ticks(column.node(row, reading.value.toString()));
        }
        long ticks = ticks(column, row, reading.value, time);
        if (ticks == 0 && reading.value.signum() > 0 && !timesOfDay) {
            column.warn(row, "zero", column.quote(row) + " is rounded to 0. Choose a finer time.resolution");
        }
        return ticks;
    }

    /** The reading in the scenario's unit. */
    BigDecimal units(int row, Reading reading) {
        return reading.form == Form.PLAIN
                ? reading.value
                : reading.value.divide(secondsInUnit(column, row, time), MathContext.DECIMAL128);
    }

    /** Warns if some cells have a unit and others, which may have been meant in the same unit, have none. */
    void checkMixture() {
        if (anyWithUnit && firstUnitless >= 0) {
            column.warn(
                    firstUnitless,
                    "mixture",
                    column.quote(firstUnitless) + " has no unit, unlike other cells of " + column.label()
                            + ", so it is read in the scenario's. Add "
                            + DataKeys.add(column.unitKey(time.unit())) + ", or name the right unit there");
        }
    }

    /** The forms that the cells read so far have, in words. */
    String describe() {
        return String.join("; ", met) + numbers.describe();
    }

    /** Seconds as ticks, rounded to the nearest. */
    static long ticks(Column column, int row, BigDecimal seconds, Timeline time) {
        return seconds.divide(time.resolution().multiply(secondsInUnit(column, row, time)), 0, RoundingMode.HALF_UP)
                .min(BigDecimal.valueOf(Timeline.MOST_TICKS))
                .longValueExact();
    }

    private static BigDecimal secondsInUnit(Column column, int row, Timeline time) {
        return TimeUnits.seconds(time.unit())
                .orElseThrow(() -> column.error(
                        row, "to read " + column.quote(row) + ", time.unit must be second, minute, hour, day or week"));
    }

    private Reading number(int row, BigDecimal number) {
        if (statesClock) {
            return packed(row, number);
        }
        boolean named = unit.source() == ColumnUnit.Source.KEY;
        if (statedUnit.isPresent() && !statedUnit.equals(scenarioUnit) && (scenarioUnit.isPresent() || named)) {
            if (met.add("numbers in " + unit.name() + ", as " + unit.source().words() + " says")
                    && unit.source() == ColumnUnit.Source.HEADING) {
                column.warn(
                        row,
                        "unit",
                        column.label() + " is converted from " + unit.name() + " to the scenario's unit, as its heading"
                                + " suggests. Add " + DataKeys.add(column.unitKey(unit.name()))
                                + " to confirm that, or '" + column.unitKey("none")
                                + "' to take the numbers as they are");
            }
            return new Reading(Form.LENGTH, number.multiply(statedUnit.get()));
        }
        if (met.add("numbers")) {
            checkUnknownUnit(row);
        }
        if (firstUnitless < 0 && statedUnit.isEmpty() && !named && number.signum() != 0) {
            firstUnitless = row;
        }
        return new Reading(Form.PLAIN, number);
    }

    private void checkUnknownUnit(int row) {
        boolean unknown = unit.isCalendar() || (unit.source() == ColumnUnit.Source.ROW && statedUnit.isEmpty());
        if (unknown && scenarioUnit.isPresent()) {
            column.warn(
                    row,
                    "unit",
                    unit.source().words() + " gives " + column.label() + " in '" + unit.name()
                            + "', which cannot be converted, so its numbers count in the scenario's unit. Add "
                            + DataKeys.add(column.unitKey("none")) + " to confirm that, or name the right unit there");
        }
    }

    /** A clock reading without colons, such as 830, 083000 or 8.30. */
    private Reading packed(int row, BigDecimal number) {
        String name = unit.name();
        boolean dotted = name.contains(".") || (name.equals("hhmm") && number.scale() == 2);
        BigDecimal digits = (dotted ? number.movePointRight(2) : number).stripTrailingZeros();
        if (number.signum() != 0
                && (name.contains(":") || digits.scale() > 0 || digits.abs().doubleValue() > 1e9)) {
            throw column.error(
                    row,
                    column.quote(row) + " is not in the form " + name + " that "
                            + unit.source().words() + " gives. If the numbers count a unit, add a key such as "
                            + DataKeys.add(column.unitKey("min")));
        }
        long value = digits.longValue();
        boolean threeFields = !dotted && !minutesFirst && name.endsWith("ss");
        met.add("readings in the form " + name);
        return unpacked(row, value, threeFields);
    }

    private Reading unpacked(int row, long value, boolean threeFields) {
        if (value % 100 > 59 || (threeFields && value / 100 % 100 > 59)) {
            throw column.refuse(row, "a reading in the form " + unit.name());
        }
        long seconds = threeFields
                ? value / 10_000 * 3600 + value / 100 % 100 * 60 + value % 100
                : (value / 100 * 60 + value % 100) * (minutesFirst ? 1 : 60);
        return new Reading(minutesFirst ? Form.LENGTH : Form.CLOCK, BigDecimal.valueOf(seconds));
    }

    private Optional<Reading> oneColon(int row, Matcher clock) {
        Optional<BigDecimal> leading = Optional.ofNullable(clock.group(3)).flatMap(TimeUnits::seconds);
        boolean inMinutes =
                leading.map(length -> length.compareTo(TimeUnits.MINUTE) == 0).orElse(minutesFirst);
        if (clock.group(3) != null && !inMinutes && !leading.equals(Optional.of(TimeUnits.HOUR))) {
            return Optional.empty();
        }
        if (!inMinutes && hasFraction(clock.group())) {
            return Optional.empty();
        }
        boolean settled = statesClock || leading.isPresent() || statedUnit.equals(Optional.of(TimeUnits.HOUR));
        if (met.add(inMinutes ? "minutes:seconds" : "hours:minutes") && !inMinutes && !settled && !timesOfDay) {
            column.warn(
                    row,
                    "clock",
                    column.quote(row) + " is read as hours and minutes, but may be minutes and seconds. Add "
                            + DataKeys.add(column.unitKey("h:mm"), column.unitKey("mm:ss")));
        }
        BigDecimal small = new BigDecimal(clock.group(1))
                .multiply(TimeUnits.MINUTE)
                .add(new BigDecimal(clock.group(2).replace(',', '.')));
        return Optional.of(
                inMinutes
                        ? new Reading(Form.LENGTH, small)
                        : new Reading(Form.CLOCK, small.multiply(TimeUnits.MINUTE)));
    }

    private Optional<Reading> withUnit(int row, String text, Optional<NumberColumn.Amount> amount) {
        if (TWO_COLONS.matcher(text).matches()) {
            met.add("hours:minutes:seconds");
            if (minutesFirst && MANGLED_STOPWATCH.matcher(text).matches()) {
                column.warn(
                        row,
                        "stopwatch",
                        column.quote(row) + " is read as hours, minutes and seconds, but a spreadsheet writes that when"
                                + " minutes and seconds are typed in. Correct it, or add "
                                + DataKeys.add(column.unitKey("h:mm:ss")));
            }
            return DurationText.seconds(text.replace(',', '.')).map(seconds -> new Reading(Form.CLOCK, seconds));
        }
        Optional<BigDecimal> seconds = amount.isPresent()
                ? DurationText.seconds("1 " + amount.get().suffix())
                        .map(amount.get().number()::multiply)
                : DurationText.seconds(text.toLowerCase(Locale.ROOT).replaceAll("(?<=:\\d\\d),(?=\\d)", "."));
        seconds.ifPresent(length -> met.add("durations with units"));
        return seconds.map(length -> new Reading(Form.LENGTH, length));
    }

    /** A reading with am or pm. A spreadsheet may show even five minutes of work as 12:05:00 AM. */
    private Optional<Reading> timeOfDay(String text) {
        Optional<Reading> reading = text.matches("(?i).*[ap]\\.? ?m\\.?") ? sinceMidnight(text) : Optional.empty();
        reading.ifPresent(found -> met.add("times since midnight"));
        return reading;
    }

    /** A time of day, such as 2pm or 8h30, if it has no offset from UTC. */
    static Optional<Reading> sinceMidnight(String text) {
        return DateText.on(LocalDate.EPOCH, text)
                .filter(time -> time.offset().isEmpty())
                .map(time -> Duration.between(LocalDate.EPOCH.atStartOfDay(), time.local()))
                .map(length -> new Reading(Form.CLOCK, BigDecimal.valueOf(length.toNanos(), 9)));
    }

    private static boolean hasFraction(String text) {
        return text.indexOf(':') > 0 && text.matches("\\d+:\\d\\d[.,]\\d+");
    }
}
