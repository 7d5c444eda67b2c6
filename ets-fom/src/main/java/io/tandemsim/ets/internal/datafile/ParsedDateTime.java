package io.tandemsim.ets.internal.datafile;

import io.tandemsim.ets.Node;
import io.tandemsim.ets.internal.text.ErrorText;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A date and a time of day, parsed from any of the usual ways to write them. Parsing does not depend on the machine's
 * locale or time zone.
 *
 * @param offset the offset from UTC, if one was written
 */
public record ParsedDateTime(LocalDateTime local, Optional<ZoneOffset> offset) {
    private static final String DAY_NAME = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? )?";
    private static final String CLOCK =
            "(?:(?:t|,? +(?:at )?)(?<hour>\\d{1,2})(?=[:.]\\d\\d| ?[ap])(?:[:.](?<minute>\\d\\d)(?:[:.](?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?)?"
                    + " ?(?:(?<half>[ap])\\.?m\\.?)? ?(?:(?<utc>z|utc|gmt)?(?<offset>[-+]\\d\\d(?::?\\d\\d)?)?))?";
    private static final String DAY = "(?<day>\\d{1,2})(?:st|nd|rd|th)?";
    private static final String MONTH = "(?<month>[a-z]{3,9})\\.?";
    private static final String YEAR = "(?<year>\\d{4}|\\d\\d)";

    /**
     * An all-numeric date such as 04/05/2026. The groups named day and month are swapped if the column puts the month
     * first.
     */
    private static final Pattern NUMERIC = form("(?<day>\\d{1,2})(?<mark>[-/.]) ?(?<month>\\d{1,2})\\k<mark> ?" + YEAR);

    private static final List<Pattern> FORMS = List.of(
            form("(?<year>\\d{4})[-/.](?<month>\\d{1,2})[-/.]" + DAY),
            form("(?<year>(?:19|20)\\d\\d)(?<month>0[1-9]|1[0-2])(?<day>[0-3]\\d)"),
            form(DAY + "\\.?[-/ ]?" + MONTH + ",?[-/ ]?" + YEAR),
            form(MONTH + " " + DAY + ",? " + YEAR),
            NUMERIC);

    static boolean looksLikeDate(Node cell) {
        return FORMS.stream().anyMatch(form -> match(form, cell).isPresent());
    }

    /**
     * Whether a column's dates put the month first. Dates with dots never do. Otherwise a day over 12 must show the
     * order, or the column is refused with {@code remedy} as advice.
     */
    public static boolean isMonthFirst(List<Node> column, String remedy) {
        Node ambiguous = null;
        for (Node cell : column) {
            Matcher date = match(NUMERIC, cell).orElse(null);
            if (date != null) {
                int first = number(date, "day");
                int second = number(date, "month");
                if (first > 12 || second > 12 || date.group("mark").equals(".")) {
                    return second > 12;
                }
                ambiguous = ambiguous == null && first != second ? cell : ambiguous;
            }
        }
        if (ambiguous != null) {
            throw ambiguous.error(
                    ErrorText.quote(ambiguous.text()) + " may have the day or the month first. " + remedy);
        }
        return false;
    }

    public static ParsedDateTime read(Node cell, boolean monthFirst) {
        for (Pattern form : FORMS) {
            Matcher text = match(form, cell).orElse(null);
            if (text != null) {
                boolean swapped = monthFirst && form.equals(NUMERIC);
                try {
                    return new ParsedDateTime(date(text, swapped).atTime(time(text)), offset(text));
                } catch (DateTimeException e) {
                    throw cell.expected("a date and time that exist"
                            + (!form.equals(NUMERIC) ? "" : ", with the " + (swapped ? "month" : "day") + " first"));
                }
            }
        }
        throw cell.expected("a date such as 2026-03-31 08:30");
    }

    /**
     * Reads a spreadsheet's serial date, which counts days from the end of 1899. The fraction is the time of day,
     * rounded to the second.
     */
    static ParsedDateTime ofSerial(Node cell) {
        double days = cell.number().doubleValue();
        if (days < 0 || days > 3_000_000) {
            throw cell.expected("a spreadsheet's number for a date");
        }
        return new ParsedDateTime(
                LocalDate.of(1899, 12, 30).atStartOfDay().plusSeconds(Math.round(days * 86_400)), Optional.empty());
    }

    /** An hour on the 24-hour clock. {@code half} is "a" for a.m., "p" for p.m., or null. It is ignored after an hour above 12. */
    static int hourOfDay(int hour, @Nullable String half) {
        return half == null || hour > 12 ? hour : hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    }

    private static LocalDate date(Matcher text, boolean swapped) {
        int year = number(text, "year");
        // A two-digit year is read much as spreadsheets read it: 70 is 1970, and 69 is 2069.
        int century = text.group("year").length() == 4 ? 0 : year < 70 ? 2000 : 1900;
        int month = month(text.group("month"));
        int day = number(text, "day");
        return LocalDate.of(century + year, swapped ? day : month, swapped ? month : day);
    }

    private static int month(String text) {
        return Character.isDigit(text.charAt(0))
                ? Integer.parseInt(text)
                : Stream.of(Month.values())
                        .filter(month -> month.name().startsWith(text.toUpperCase(Locale.ROOT)))
                        .mapToInt(Month::getValue)
                        .findFirst()
                        .orElse(0);
    }

    private static LocalTime time(Matcher text) {
        int hour = hourOfDay(number(text, "hour"), text.group("half"));
        String nanos = (Objects.requireNonNullElse(text.group("fraction"), "") + "000000000").substring(0, 9);
        return LocalTime.of(hour, number(text, "minute"), number(text, "second"), Integer.parseInt(nanos));
    }

    private static Optional<ZoneOffset> offset(Matcher text) {
        return Optional.ofNullable(text.group("offset"))
                .map(ZoneOffset::of)
                .or(() -> Optional.ofNullable(text.group("utc")).map(utc -> ZoneOffset.UTC));
    }

    private static int number(Matcher text, String group) {
        return text.group(group) == null ? 0 : Integer.parseInt(text.group(group));
    }

    private static Optional<Matcher> match(Pattern form, Node cell) {
        return Optional.of(form.matcher(cell.text().strip().toLowerCase(Locale.ROOT)))
                .filter(Matcher::matches);
    }

    private static Pattern form(String date) {
        return Pattern.compile(DAY_NAME + date + CLOCK);
    }
}
