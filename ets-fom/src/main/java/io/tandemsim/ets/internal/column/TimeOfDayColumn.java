package io.tandemsim.ets.internal.column;

import io.tandemsim.ets.internal.datafile.CellText;
import io.tandemsim.ets.internal.datafile.Column;
import io.tandemsim.ets.internal.datafile.ColumnUnit;
import io.tandemsim.ets.internal.datafile.DataKeys;
import io.tandemsim.ets.internal.datafile.DateText;
import io.tandemsim.ets.internal.datafile.ParsedDateTime;
import io.tandemsim.ets.internal.text.TimeUnits;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The times of day that go with a column of dates. A number here can only be a time of day in some disguise. */
final class TimeOfDayColumn {
    private final Column column;
    private final NumberColumn numbers;

    /** What plain numbers are: "hhmm", "hhmmss", "h.mm", a unit of time, or nothing if there are none. */
    private final String form;

    TimeOfDayColumn(Column column) {
        this.column = column;
        numbers = new NumberColumn(column);
        ColumnUnit unit = column.unit();
        boolean stated = (unit.isClock() && !unit.name().contains(":"))
                || (unit.seconds().isPresent() && unit.source() != ColumnUnit.Source.HEADING);
        form = stated ? unit.name() : infer();
    }

    /** The row's date with its time of day. */
    ParsedDateTime on(int row, ParsedDateTime date) {
        LocalDate day = date.local().toLocalDate();
        ParsedDateTime time = number(row)
                .map(number -> counted(row, day, number))
                .or(() -> DateText.on(day, column.value(row)))
                .or(() -> ofFullDate(row, day))
                .orElseThrow(() -> column.refuse(row, "a time of day such as 08:30"));
        LocalTime own = date.local().toLocalTime();
        if (!own.equals(LocalTime.MIDNIGHT)
                && Duration.between(date.local(), time.local()).toMinutes() != 0) {
            throw column.error(
                    row,
                    "the date has a time of its own, " + own + ", but " + column.label() + " has " + column.quote(row)
                            + ". Name only one of the two columns under 'time', or correct the row");
        }
        return new ParsedDateTime(time.local(), time.offset().or(date::offset));
    }

    String describe() {
        return "times of day" + (form.isEmpty() ? "" : " in " + form);
    }

    private Optional<BigDecimal> number(int row) {
        return numbers.amount(row).filter(amount -> amount.suffix().isEmpty()).map(NumberColumn.Amount::number);
    }

    private String infer() {
        List<Integer> rows = IntStream.range(0, column.size())
                .filter(row -> number(row).isPresent())
                .boxed()
                .toList();
        if (rows.isEmpty()) {
            return "";
        }
        List<String> texts = rows.stream().map(column::value).toList();
        if (texts.stream().allMatch(CellText::isDigits)) {
            int digits = texts.stream().mapToInt(String::length).max().orElseThrow();
            return guessed(rows.get(0), digits <= 2 ? "h" : digits <= 4 ? "hhmm" : "hhmmss", texts);
        }
        if (texts.stream().allMatch(text -> text.matches("0|0?[.,]\\d+"))) {
            return guessed(rows.get(0), "day", texts);
        }
        if (texts.stream().allMatch(text -> text.matches("\\d\\d?\\.[0-5]\\d"))) {
            return guessed(rows.get(0), "h.mm", texts);
        }
        throw column.error(
                rows.get(0),
                column.quote(rows.get(0)) + " is no clear time of day. If the numbers are hours since midnight, add "
                        + DataKeys.add(column.unitKey("h")) + ". For hours and minutes, add '" + column.unitKey("h.mm")
                        + "'");
    }

    /** Returns {@code guess}, with a warning unless the cells show it by their leading zeros or their length. */
    private String guessed(int row, String guess, List<String> texts) {
        if (texts.stream().noneMatch(text -> text.matches("0\\d\\.?\\d\\d(\\d\\d)?|0?[.,]\\d{4,}"))) {
            column.warn(
                    row,
                    "form",
                    column.quote(row) + " is read as a time of day in " + guess + ". Add "
                            + DataKeys.add(column.unitKey(guess)) + " to confirm that, or name another unit there");
        }
        return guess;
    }

    private ParsedDateTime counted(int row, LocalDate day, BigDecimal number) {
        Optional<BigDecimal> unit = TimeUnits.seconds(form);
        Optional<ParsedDateTime> time;
        if (unit.isPresent()) {
            BigDecimal seconds = number.multiply(unit.get());
            // A fraction of a day is stored with too few digits to tell parts of a second.
            BigDecimal rounded =
                    seconds.setScale(unit.get().compareTo(TimeUnits.DAY) == 0 ? 0 : 3, RoundingMode.HALF_UP);
            time = Optional.of(rounded)
                    .filter(length -> length.signum() >= 0 && length.compareTo(TimeUnits.DAY) <= 0)
                    .map(length -> Duration.ofMillis(length.movePointRight(3).longValue()))
                    .map(length -> new ParsedDateTime(day.atStartOfDay().plus(length), Optional.empty()));
        } else {
            String digits = (form.contains(".") ? number.movePointRight(2) : number)
                    .stripTrailingZeros()
                    .toPlainString();
            int width = form.endsWith("ss") ? 6 : 4;
            time = Optional.of(digits)
                    .filter(text -> CellText.isDigits(text) && text.length() <= width)
                    .map(text -> ("0".repeat(width - text.length()) + text).replaceAll("(\\d\\d)(?=\\d)", "$1:"))
                    .flatMap(text -> DateText.on(day, text));
        }
        return time.orElseThrow(() -> column.refuse(row, "a time of day in " + form + " (or name its 'unit')"));
    }

    /** Databases that have no type for a time alone write it on their day zero, such as 1899-12-30, or on its own day. */
    private Optional<ParsedDateTime> ofFullDate(int row, LocalDate day) {
        return DateText.parse(column.value(row)).stream()
                .filter(DateText::hasTimeOfDay)
                .flatMap(date -> List.of(DateText.Order.DMY, DateText.Order.MDY).stream()
                        .flatMap(order -> date.resolve(order).stream()))
                .filter(at -> at.local().getYear() <= 1904
                        || List.of(day, LocalDate.EPOCH).contains(at.local().toLocalDate()))
                .map(at -> new ParsedDateTime(day.atTime(at.local().toLocalTime()), at.offset()))
                .findFirst();
    }
}
