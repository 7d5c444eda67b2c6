package io.tandemsim.ets.internal.column;

import io.tandemsim.ets.internal.datafile.Column;
import io.tandemsim.ets.internal.datafile.DataKeys;
import io.tandemsim.ets.internal.datafile.DateText;
import io.tandemsim.ets.internal.datafile.DateText.Order;
import io.tandemsim.ets.internal.datafile.ParsedDateTime;
import io.tandemsim.ets.internal.sheet.Cell;
import io.tandemsim.ets.internal.text.ErrorText;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A column's dates. The order of day, month and year is inferred from the whole column. */
final class DateColumn {
    /** Unix times above this are milliseconds: as seconds they would lie after the year 5000. */
    private static final double LAST_UNIX_SECOND = 1e11;

    private static final int LAST_SERIAL = 3_000_000;

    private final Column column;
    private final IntFunction<String> text;
    private final String key;
    private final @Nullable NumberColumn numbers;
    private Order order = Order.DMY;
    private String description = "dates";

    private int firstWithoutTime = -1;
    private boolean anyWithTime;

    /** {@code text} gives each row's date, which may be made of several cells. */
    DateColumn(Column column, IntFunction<String> text, ParsedDateTime start) {
        this.column = column;
        this.text = text;
        key = column.table().keys().dates();
        numbers = key.equals("serial") || key.equals("unix") ? new NumberColumn(column) : null;
        if (key.matches("dmy|mdy|ymd")) {
            setOrder(Order.valueOf(key.toUpperCase(Locale.ROOT)), "'dates' says");
        } else {
            infer(start.local());
        }
        if (numbers != null) {
            description = key.equals("unix") ? "Unix times" : "a spreadsheet's numbers for dates";
        }
    }

    /** A Unix time in seconds, from one in seconds or milliseconds. */
    static double unixSeconds(double value) {
        return value > LAST_UNIX_SECOND ? value / 1000 : value;
    }

    ParsedDateTime read(int row) {
        Optional<NumberColumn.Amount> number = numbers == null ? Optional.empty() : numbers.amount(row);
        if (number.isPresent() && number.get().suffix().isEmpty()) {
            return counted(row, number.get().number().doubleValue());
        }
        DateText date = DateText.parse(text.apply(row))
                .orElseThrow(() -> text.apply(row).equals(column.value(row))
                        ? column.refuse(row, "a date such as 2026-03-31 08:30")
                        : column.node(row, text.apply(row)).expected("a date such as 2026-03-31 08:30"));
        anyWithTime |= date.hasTimeOfDay();
        firstWithoutTime = firstWithoutTime < 0 && !date.hasTimeOfDay() ? row : firstWithoutTime;
        return date.resolve(order)
                .orElseThrow(() -> column.node(row, text.apply(row))
                        .expected("a date and time that exist"
                                + (date.isOpen() ? ", with the " + order.describe() : "")));
    }

    /** Warns if some of the dates that were read have a time of day and others have none. */
    void checkTimesOfDay() {
        if (anyWithTime && firstWithoutTime >= 0 && key.isEmpty()) {
            column.warn(
                    firstWithoutTime,
                    "midnight",
                    column.quote(firstWithoutTime)
                            + " has no time of day, unlike other rows, so it is read as midnight."
                            + " Write its time, or add " + DataKeys.add("skip: " + column.line(firstWithoutTime)));
        }
    }

    String describe() {
        return description;
    }

    private ParsedDateTime counted(int row, double number) {
        boolean unix = key.equals("unix");
        if (number < 0 || (unix ? unixSeconds(number) > LAST_UNIX_SECOND : number > LAST_SERIAL)) {
            throw column.refuse(
                    row, unix ? "a Unix time in seconds or milliseconds" : "a spreadsheet's number for a date");
        }
        return unix
                ? new ParsedDateTime(
                        LocalDate.EPOCH.atStartOfDay().plus(Duration.ofMillis(Math.round(unixSeconds(number) * 1000))),
                        Optional.of(ZoneOffset.UTC))
                : new ParsedDateTime(
                        column.table().dayZero().atStartOfDay().plusSeconds(Math.round(number * 86_400)),
                        Optional.empty());
    }

    private void infer(LocalDateTime start) {
        Optional<Order> stated = column.unit().dateOrder();
        int doubtful = -1;
        for (int row = 0; row < column.size(); row++) {
            DateText date = open(row).orElse(null);
            Optional<Order> shown = date == null ? Optional.empty() : date.shownOrder();
            if (date != null && stated.isPresent()) {
                setOrder(stated.get(), column.unit().source().words() + " says");
                return;
            }
            if (shown.isPresent()) {
                setOrder(shown.get(), "line " + column.line(row) + " shows");
                checkYearFirst(row, start);
                checkHalfConverted(row);
                return;
            }
            doubtful = doubtful < 0 && date != null && date.dependsOnOrder() ? row : doubtful;
        }
        if (doubtful >= 0) {
            throw column.error(
                    doubtful,
                    ErrorText.quote(text.apply(doubtful)) + " may have the day or the month first. Add "
                            + DataKeys.add("dates: dmy", "dates: mdy"));
        }
    }

    private void setOrder(Order chosen, String evidence) {
        order = chosen;
        description = "dates, " + chosen.describe() + " as " + evidence;
    }

    /** 26/03/27 is 26 March 2027 in London and 27 March 2026 in Tokyo. The second is in play if it is nearer the start. */
    private void checkYearFirst(int shownAt, LocalDateTime start) {
        long farthest = 0;
        long farthestIfYearFirst = 0;
        for (int row = 0; row < column.size(); row++) {
            DateText date = open(row).orElse(null);
            if (date != null) {
                Optional<ParsedDateTime> yearFirst = date.hasShortYear() ? date.resolve(Order.YMD) : Optional.empty();
                if (yearFirst.isEmpty()) {
                    return;
                }
                farthestIfYearFirst = Math.max(farthestIfYearFirst, days(start, yearFirst.get()));
                farthest = Math.max(
                        farthest, date.resolve(order).map(at -> days(start, at)).orElse(Long.MAX_VALUE));
            }
        }
        if (farthestIfYearFirst < farthest) {
            throw column.error(
                    shownAt,
                    ErrorText.quote(text.apply(shownAt)) + " may have the year first. Add "
                            + DataKeys.add(
                                    "dates: ymd", "dates: " + order.name().toLowerCase(Locale.ROOT)));
        }
    }

    /**
     * A spreadsheet that expects the other order turns dates up to the 12th into the wrong dates, and leaves the rest as
     * text.
     */
    private void checkHalfConverted(int textRow) {
        int[] converted = IntStream.range(0, column.size())
                .filter(row -> column.cell(row).kind() == Cell.Kind.DATE)
                .toArray();
        boolean allEarly = IntStream.of(converted)
                .allMatch(row -> Integer.parseInt(column.value(row).substring(8, 10)) <= 12);
        if (converted.length > 0 && allEarly) {
            throw column.error(
                    converted[0],
                    "this cell is a date, " + column.quote(converted[0]) + ", while line " + column.line(textRow)
                            + " is text, so the spreadsheet may have swapped its day and month. If it is right, add "
                            + DataKeys.add("dates: " + order.name().toLowerCase(Locale.ROOT)));
        }
    }

    private Optional<DateText> open(int row) {
        String written = text.apply(row);
        // Most files put the year first, and are spared a second parse of every cell.
        return written.length() > 4 && written.charAt(4) == '-' && written.lastIndexOf('-', 3) < 0
                ? Optional.empty()
                : DateText.parse(written).filter(DateText::isOpen);
    }

    private static long days(LocalDateTime start, ParsedDateTime date) {
        return Math.abs(Duration.between(start, date.local()).toDays());
    }
}
