package io.tandemsim.ets.internal.column;

import io.tandemsim.ets.Timeline;
import io.tandemsim.ets.internal.column.DurationColumn.Form;
import io.tandemsim.ets.internal.column.DurationColumn.Reading;
import io.tandemsim.ets.internal.datafile.CellText;
import io.tandemsim.ets.internal.datafile.Column;
import io.tandemsim.ets.internal.datafile.DataKeys;
import io.tandemsim.ets.internal.datafile.DataReading;
import io.tandemsim.ets.internal.datafile.DateText;
import io.tandemsim.ets.internal.datafile.ParsedDateTime;
import io.tandemsim.ets.internal.text.TimeUnits;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The tick at which each row of an order book happens. A time is a number, a time of day or a date. */
public final class ArrivalTimes {
    /** Sorted times of day that fall by more than this many seconds have passed into another day. */
    private static final long NEW_DAY = 4 * 3600;

    private final List<Column> columns;
    private final Column first;
    private final Timeline time;
    private final Optional<ParsedDateTime> start;
    private final long[] ticks;
    private final String description;

    /** {@code columns} are those that the key {@code time} names. {@code start} is the date and time at tick 0. */
    public ArrivalTimes(List<Column> columns, Timeline time, Optional<ParsedDateTime> start) {
        this.columns = columns;
        this.first = columns.get(0);
        this.time = time;
        this.start = start;
        ticks = new long[first.size()];
        columns.forEach(ArrivalTimes::refuseEmpty);
        description = isDated() ? readDates() : readUndated();
    }

    public long tick(int row) {
        return ticks[row];
    }

    public DataReading.Values report() {
        LongSummaryStatistics range = LongStream.of(ticks).summaryStatistics();
        long late = LongStream.of(ticks).filter(tick -> tick > time.end()).count();
        return new DataReading.Values(
                columns.stream().map(Column::heading).collect(Collectors.joining(" + ")),
                description + (late == 0 ? "" : "; " + late + " after the end of the run"),
                show(range.getMin()),
                show(range.getMax()),
                0);
    }

    private static void refuseEmpty(Column column) {
        for (int row = 0; row < column.size(); row++) {
            if (column.value(row).isEmpty()) {
                throw column.error(
                        row,
                        "this row has no value in " + column.label() + ". Fill it in, or add "
                                + DataKeys.add("skip: empty") + " to leave out all such rows");
            }
        }
    }

    private boolean isDated() {
        String key = first.table().keys().dates();
        if (key.equals("serial") || key.equals("unix") || columns.size() > 1) {
            return true;
        }
        // Eight digits, such as 20260331, count as a date only if the scenario has time.start.
        return !key.equals("none")
                && IntStream.range(0, Math.min(first.size(), 10))
                        .mapToObj(first::value)
                        .anyMatch(text -> (start.isPresent() || !CellText.isDigits(text)) && DateText.isDate(text));
    }

    private String readDates() {
        ParsedDateTime zero = start.orElseThrow(() -> first.error(
                0, "this column holds dates, so the scenario needs time.start: the date and time of day at time 0"));
        if (!first.table().keys().dates().matches("serial|unix") && CellText.isPlainNumber(first.value(0))) {
            new DisguisedTimes(first, new NumberColumn(first), time).checkDates(zero);
        }
        // Anything but a date and a time, such as a year, a month and a day, makes a date when it is joined.
        boolean pair = columns.size() == 2 && !columns.get(1).value(0).matches("(?i)z|utc|gmt|[ap]m|[-+].*");
        DateColumn dates = new DateColumn(first, pair || columns.size() == 1 ? first::value : this::joined, zero);
        if (!pair) {
            fill(zero, dates::read);
            dates.checkTimesOfDay();
            return dates.describe();
        }
        TimeOfDayColumn times = new TimeOfDayColumn(columns.get(1));
        fill(zero, row -> times.on(row, dates.read(row)));
        return dates.describe() + "; " + times.describe();
    }

    private String joined(int row) {
        return columns.stream().map(column -> column.value(row)).collect(Collectors.joining(" "));
    }

    /** Without offsets from UTC, every day counts as 24 hours. */
    private void fill(ParsedDateTime zero, IntFunction<ParsedDateTime> dates) {
        for (int row = 0; row < ticks.length; row++) {
            ParsedDateTime date = dates.apply(row);
            if (date.offset().isPresent() && zero.offset().isEmpty()) {
                throw first.error(
                        row,
                        first.quote(row) + " has an offset from UTC, so time.start needs one too, such as Z or +01:00");
            }
            ZoneOffset home = zero.offset().orElse(ZoneOffset.UTC);
            Duration since = Duration.between(
                    zero.local().toInstant(home),
                    date.local().toInstant(date.offset().orElse(home)));
            ticks[row] = sinceStart(row, seconds(since));
        }
    }

    private String readUndated() {
        NumberColumn numbers = new NumberColumn(first);
        boolean mayBeDates = !first.table().keys().dates().equals("none");
        new DisguisedTimes(first, numbers, time).checkArrivals(start, mayBeDates);
        DurationColumn lengths = new DurationColumn(first, numbers, time, first.unit(), true);
        LocalTime zero = start.map(at -> at.local().toLocalTime()).orElse(LocalTime.MIDNIGHT);
        BigDecimal sinceMidnight = BigDecimal.valueOf(zero.toNanoOfDay(), 9);
        int clocks = 0;
        for (int row = 0; row < ticks.length; row++) {
            Reading reading = reading(row, lengths);
            boolean isClock = reading.form() == Form.CLOCK;
            ticks[row] =
                    isClock ? sinceStart(row, reading.value().subtract(sinceMidnight)) : lengths.ticks(row, reading);
            clocks += isClock ? 1 : 0;
        }
        lengths.checkMixture();
        if (clocks < ticks.length) {
            return lengths.describe() + (clocks > 0 ? "; clock readings are times of day" : "");
        }
        if (mayBeDates) {
            checkOneDay();
        }
        return "times of day, with time 0 at " + zero;
    }

    private Reading reading(int row, DurationColumn lengths) {
        String text = first.value(row);
        // As a time of day, 8h30 counts from midnight. As a duration it would count from the start.
        boolean lettered = text.chars().anyMatch(Character::isLetter) && DateText.isTimeOfDay(text);
        return (lettered ? DurationColumn.sinceMidnight(text) : Optional.<Reading>empty())
                .or(() -> lengths.read(row))
                .orElseThrow(
                        () -> first.refuse(
                                row,
                                "a number, a time of day such as 08:30, or a date such as 2026-03-31 08:30, like the other rows"));
    }

    /** Times of day that rise, fall back by hours and rise again are a log of several days, whose dates are missing. */
    private void checkOneDay() {
        long newDay = DurationColumn.ticks(first, 0, BigDecimal.valueOf(NEW_DAY), time);
        int[] falls = IntStream.range(1, ticks.length)
                .filter(row -> ticks[row] < ticks[row - 1])
                .toArray();
        boolean restarts =
                falls.length > 0 && IntStream.of(falls).allMatch(row -> ticks[row - 1] - ticks[row] > newDay);
        Optional<String> dates = first.table().datesBefore();
        if (restarts || dates.isPresent()) {
            first.warn(
                    restarts ? falls[0] : 0,
                    "days",
                    (restarts ? "the times start again here" : "the times have dates beside them")
                            + ", but all are read as times of one day. If they span days, name the column of dates too, as in"
                            + " 'time: [" + dates.orElse("Date") + ", " + first.heading() + "]'. If not, add "
                            + DataKeys.add("dates: none"));
        }
    }

    private long sinceStart(int row, BigDecimal seconds) {
        if (seconds.signum() < 0) {
            throw first.error(
                    row,
                    "'" + joined(row) + "' is before time.start. Start the scenario earlier, or add "
                            + DataKeys.add("skip: " + first.line(row)) + " to leave the row out");
        }
        return DurationColumn.ticks(first, row, seconds, time);
    }

    private static BigDecimal seconds(Duration length) {
        return BigDecimal.valueOf(length.getSeconds()).add(BigDecimal.valueOf(length.getNano(), 9));
    }

    /** A tick as a time, and as a date if the scenario has a calendar. */
    private String show(long tick) {
        return TimeUnits.seconds(time.unit())
                .map(unit -> time.units((double) tick) * unit.doubleValue())
                .filter(seconds -> seconds < 1e12)
                .flatMap(seconds -> start.map(zero -> zero.local().plusSeconds(Math.round(seconds))))
                .map(date -> time.format(tick) + " (" + date.toString().replace('T', ' ') + ")")
                .orElse(time.format(tick));
    }
}
