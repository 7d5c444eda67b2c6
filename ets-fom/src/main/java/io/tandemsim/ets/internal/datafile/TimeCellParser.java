package io.tandemsim.ets.internal.datafile;

import io.tandemsim.ets.Node;
import io.tandemsim.ets.Timeline;
import io.tandemsim.ets.internal.text.ErrorText;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Converts a data file's time cells to ticks. A cell may hold a number in the scenario's time unit, a clock time or a
 * date.
 */
public final class TimeCellParser {
    private static final Pattern CLOCK =
            Pattern.compile("(?i)(\\d{1,6}):([0-5]\\d)(?::([0-5]\\d(?:[.,]\\d{1,9})?))? ?(?:([ap])\\.?m\\.?)?");

    private TimeCellParser() {}

    /** A duration in ticks. The cell holds a number, or hours, minutes and perhaps seconds, as in 1:30 or 0:05:30. */
    public static long duration(Node cell, Timeline time) {
        return clock(cell).map(length -> ticks(length, cell, time)).orElseGet(() -> time.ticks(cell));
    }

    /**
     * The tick at which each row happens. {@code start} is the date and time at tick 0. {@code dates} is the value of
     * the scenario's {@code dates} key, which says how dates are written.
     */
    public static List<Long> instants(
            List<Node> column,
            Timeline time,
            Optional<ParsedDateTime> start,
            Optional<Node> dates,
            UnaryOperator<List<Node>> normaliseNumbers) {
        String form = dates.map(node -> node.keyword("form of dates", List.of("dmy", "mdy", "serial", "none")))
                .orElse("");
        Node first = column.get(0);
        // Eight digits, such as 20260331, count as a date only if the scenario has time.start.
        boolean looksLikeDates = ParsedDateTime.looksLikeDate(first)
                && (start.isPresent() || !first.text().matches("\\d+"));
        if (form.equals("none") || (!looksLikeDates && !form.equals("serial"))) {
            return undated(normaliseNumbers.apply(column), time, start.map(ParsedDateTime::local), form.isEmpty());
        }
        ParsedDateTime zero = start.orElseThrow(() -> first.error(
                "this column holds dates, so the scenario needs time.start: the date and time of day at time 0"));
        if (form.equals("serial")) {
            return normaliseNumbers.apply(column).stream()
                    .map(cell -> ticks(since(zero, ParsedDateTime.ofSerial(cell), cell), cell, time))
                    .toList();
        }
        boolean monthFirst = form.equals("mdy")
                || (form.isEmpty()
                        && ParsedDateTime.isMonthFirst(column, "Add 'dates: dmy' or 'dates: mdy' beside 'file'"));
        return column.stream()
                .map(cell -> ticks(since(zero, ParsedDateTime.read(cell, monthFirst), cell), cell, time))
                .toList();
    }

    private static List<Long> undated(
            List<Node> column, Timeline time, Optional<LocalDateTime> start, boolean mayBeSerials) {
        if (mayBeSerials
                && start.isPresent()
                && column.stream()
                        .allMatch(cell -> cell.text().matches("\\d{5}(\\.\\d+)?")
                                && !ParsedDateTime.ofSerial(cell).local().isBefore(start.get()))) {
            throw column.get(0)
                    .error(
                            "these may be a spreadsheet's numbers for dates. Add 'dates: serial' beside 'file' if so, or 'dates: none'");
        }
        Duration zero = Duration.between(
                LocalTime.MIDNIGHT, start.map(LocalDateTime::toLocalTime).orElse(LocalTime.MIDNIGHT));
        return column.stream()
                .map(cell -> clock(cell)
                        .map(reading -> ticks(reading.minus(zero), cell, time))
                        .orElseGet(() -> time.ticks(cell)))
                .toList();
    }

    /** The time from {@code zero} to {@code dateTime}. Without offsets from UTC, every day counts as 24 hours. */
    private static Duration since(ParsedDateTime zero, ParsedDateTime dateTime, Node cell) {
        if (dateTime.offset().isEmpty()) {
            return Duration.between(zero.local(), dateTime.local());
        }
        return Duration.between(
                zero.local()
                        .atOffset(
                                zero.offset()
                                        .orElseThrow(
                                                () -> cell.error(
                                                        ErrorText.quote(cell.text())
                                                                + " has an offset from UTC, so time.start needs one too, such as Z or +01:00"))),
                dateTime.local().atOffset(dateTime.offset().get()));
    }

    private static Optional<Duration> clock(Node cell) {
        return Optional.of(CLOCK.matcher(cell.text())).filter(Matcher::matches).map(text -> {
            int hours = ParsedDateTime.hourOfDay(Integer.parseInt(text.group(1)), text.group(4));
            BigDecimal seconds = new BigDecimal(
                    Objects.requireNonNullElse(text.group(3), "0").replace(',', '.'));
            return Duration.ofHours(hours)
                    .plusMinutes(Long.parseLong(text.group(2)))
                    .plusNanos(seconds.movePointRight(9).longValueExact());
        });
    }

    private static long ticks(Duration length, Node cell, Timeline time) {
        if (length.isNegative()) {
            throw cell.error(ErrorText.quote(cell.text()) + " is before time.start");
        }
        long unit = time.secondsInUnit()
                .orElseThrow(() -> cell.error("to read " + ErrorText.quote(cell.text())
                        + ", time.unit must be second, minute, hour, day or week"));
        return BigDecimal.valueOf(length.getSeconds())
                .add(BigDecimal.valueOf(length.getNano(), 9))
                .divide(time.resolution().multiply(BigDecimal.valueOf(unit)), 0, RoundingMode.HALF_UP)
                .min(BigDecimal.valueOf(Timeline.MOST_TICKS))
                .longValueExact();
    }
}
