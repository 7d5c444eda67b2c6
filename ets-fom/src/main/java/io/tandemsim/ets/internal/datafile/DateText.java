package io.tandemsim.ets.internal.datafile;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A date, and perhaps a time of day, in one of the usual ways to write them. The order of the numbers in a date such as
 * 04/05/26 stays open until {@link #resolve}. Nothing depends on the machine's locale or time zone.
 */
public final class DateText {
    /** The order of day, month and year in a date whose form does not show it. */
    public enum Order {
        DMY("day"),
        MDY("month"),
        YMD("year");

        private final String first;

        Order(String first) {
            this.first = first;
        }

        /** Such as "day first". */
        public String describe() {
            return first + " first";
        }
    }

    private static final String TIME = "(?:(?<early>[ap])m ?)?(?<hour>\\d{1,2})(?=[:.]?\\d\\d| ?[ap]|h)"
            + "(?:[:.h]?(?<minute>\\d\\d)(?:[:.]?(?<second>\\d\\d)(?:[.,:](?<fraction>\\d{1,9})\\d*)?)?)?"
            + " ?(?:(?<half>[ap])\\.? ?m\\.?|uhr|hrs|h)? ?(?<utc>z|utc|gmt)?(?<offset>[-+]\\d\\d(?::?\\d\\d)?)?"
            + "(?:(?<=:\\d\\d|\\d{4}) ?(?:utc|\\[[-\\w/+]+\\]|\\([\\p{L} ]+\\)))?";

    private static final String DAY_NAME = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? |\\p{L}[-\\p{L}]+\\.?, )?";
    private static final String BEFORE_TIME = "(?:t|\\.?,? +(?:at |- )?|[-:_](?=\\d\\d[:.]\\d\\d[:.]))";
    private static final String DAY = "(?<day>\\d{1,2})(?:st|nd|rd|th)?";
    private static final String MONTH = "(?<month>\\p{L}{3,10})\\.?";
    private static final String YEAR = "(?<year>\\d{4}|\\d\\d)";

    /** Three numbers, of which the first is no four-digit year. The groups are named as if the day came first. */
    private static final Pattern NUMERIC =
            form("(?<day>\\d{1,2})(?<mark>[-/.]) ?(?<month>\\d{1,2})\\k<mark> ?" + YEAR, BEFORE_TIME);

    private static final List<Pattern> FORMS = List.of(
            form(
                    "(?<year>\\d{4})(?:[-/.] ?| )(?<month>\\d{1,2}|\\p{L}{3,10})(?:[-/.] ?| )" + DAY + "\\.?",
                    BEFORE_TIME),
            NUMERIC,
            form("(?<year>(?:19|20)\\d\\d)(?<month>0[1-9]|1[0-2])(?<day>[0-3]\\d)", "(?:[t_-]|,? +|(?=\\d{4}))"),
            form(DAY + "\\.?(?:[-/ ]| de )?" + MONTH + ",?(?:[-/ ]| de )?" + YEAR, BEFORE_TIME),
            form(MONTH + "[- ]" + DAY + ",?[- ]" + YEAR, BEFORE_TIME));

    private static final Pattern TIME_ALONE = Pattern.compile(TIME);

    private static final Pattern NUMBER_OF_HOURS = Pattern.compile("\\d+(\\.\\d+)? ?(h|hrs)?");

    /** As C and Java print a date: Mon Mar 16 08:30:00 2026. */
    private static final Pattern YEAR_LAST =
            Pattern.compile("^([a-z]{3} [a-z]{3}) +(\\d{1,2}) ([\\d:]{8}(?: utc| gmt)?) (\\d{4})$");

    private static final Pattern TIME_FIRST =
            Pattern.compile("^(\\d{1,2}:\\d\\d(?::\\d\\d)?(?: ?[ap]m)?),? (\\d.{5,})$");

    /** The months in English, German, French, Spanish, Italian, Portuguese, Dutch and the Scandinavian languages. */
    private static final List<String> MONTHS = List.of(
            " january januar januari jänner janvier enero gennaio janeiro",
            " february februar februari février fevrier febrero febbraio fevereiro",
            " march märz maerz mrz mars marzo março maart mrt marts",
            " april avril abril aprile",
            " may mai mayo maggio maio mei maj",
            " june juni juin junio giugno junho",
            " july juli juillet julio luglio julho",
            " august août aout agosto augustus augusti",
            " september septembre septiembre settembre setembro",
            " october oktober octobre octubre ottobre outubro",
            " november novembre noviembre novembro",
            " december dezember décembre decembre diciembre dicembre dezembro desember");

    private final Matcher text;

    private DateText(Matcher text) {
        this.text = text;
    }

    /** The date, if the text has the form of one. The date need not exist. */
    public static Optional<DateText> parse(String written) {
        if (written.length() < 6 || written.length() > CellText.LONGEST_VALUE) {
            return Optional.empty();
        }
        String plain = plain(written);
        Optional<DateText> date = match(plain);
        return date.isPresent() || plain.indexOf(':') < 0
                ? date
                : match(TIME_FIRST
                        .matcher(YEAR_LAST.matcher(plain).replaceFirst("$1 $2 $4 $3"))
                        .replaceFirst("$2 $1"));
    }

    public static boolean isDate(String written) {
        return parse(written).isPresent();
    }

    /** Whether the text is a time of day with no date, such as 8:30, 2pm or 8h30. */
    public static boolean isTimeOfDay(String written) {
        String plain = plain(written);
        return TIME_ALONE.matcher(plain).matches()
                && !NUMBER_OF_HOURS.matcher(plain).matches();
    }

    /** A time of day as a time on {@code day}, or nothing if there is no such time. */
    public static Optional<ParsedDateTime> on(LocalDate day, String timeOfDay) {
        Matcher time = TIME_ALONE.matcher(plain(timeOfDay));
        try {
            return time.matches() ? Optional.of(new DateText(time).at(day)) : Optional.empty();
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    /** Whether the date is three numbers whose order is open. */
    public boolean isOpen() {
        return text.pattern().equals(NUMERIC);
    }

    /** Whether this open date could have its year first. */
    public boolean hasShortYear() {
        return text.group("year").length() == 2 && text.group("day").length() == 2;
    }

    /** The order that this open date shows, by a number above 12 or by its dots. */
    public Optional<Order> shownOrder() {
        if (number("month") > 12) {
            return Optional.of(Order.MDY);
        }
        return number("day") > 12 || text.group("mark").equals(".") ? Optional.of(Order.DMY) : Optional.empty();
    }

    /** Whether swapping day and month changes this open date. */
    public boolean dependsOnOrder() {
        return number("day") != number("month");
    }

    public boolean hasTimeOfDay() {
        return text.group("hour") != null;
    }

    /** The date and time, or nothing if they do not exist. {@code order} matters only if the date {@link #isOpen}. */
    public Optional<ParsedDateTime> resolve(Order order) {
        try {
            int day = number("day");
            int month = month(text.group("month"));
            int year = number("year");
            boolean inFull = text.group("year").length() == 4;
            return Optional.of(at(
                    switch (isOpen() ? order : Order.DMY) {
                        case DMY -> LocalDate.of(inFull ? year : fullYear(year), month, day);
                        case MDY -> LocalDate.of(inFull ? year : fullYear(year), day, month);
                        case YMD -> LocalDate.of(fullYear(day), month, year);
                    }));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    /** A two-digit year is read much as spreadsheets read it: 70 is 1970, and 69 is 2069. */
    private static int fullYear(int year) {
        return year + (year < 70 ? 2000 : 1900);
    }

    private ParsedDateTime at(LocalDate day) {
        String half = text.group("half") != null ? text.group("half") : text.group("early");
        int hour = number("hour");
        hour = half == null || hour > 12 ? hour : hour % 12 + (half.equals("p") ? 12 : 0);
        String nanos = (Objects.requireNonNullElse(text.group("fraction"), "") + "000000000").substring(0, 9);
        LocalTime time =
                LocalTime.of(hour == 24 ? 0 : hour, number("minute"), number("second"), Integer.parseInt(nanos));
        if (hour == 24 && !time.equals(LocalTime.MIDNIGHT)) {
            throw new DateTimeException("only 24:00 has the hour 24");
        }
        Optional<ZoneOffset> offset = Optional.ofNullable(text.group("offset"))
                .map(ZoneOffset::of)
                .or(() -> Optional.ofNullable(text.group("utc")).map(utc -> ZoneOffset.UTC));
        return new ParsedDateTime(day.atTime(time).plus(Duration.ofDays(hour / 24)), offset);
    }

    private int number(String group) {
        return text.group(group) == null ? 0 : Integer.parseInt(text.group(group));
    }

    /** The month with this number, or the only one with a name that starts so. Otherwise 0. */
    private static int month(String name) {
        if (CellText.isDigits(name)) {
            return Integer.parseInt(name);
        }
        int[] months = IntStream.rangeClosed(1, 12)
                .filter(month -> MONTHS.get(month - 1).contains(" " + name))
                .toArray();
        return months.length == 1 ? months[0] : 0;
    }

    private static Optional<DateText> match(String plain) {
        for (Pattern form : FORMS) {
            Matcher text = form.matcher(plain);
            if (text.matches() && (CellText.isDigits(text.group("month")) || month(text.group("month")) > 0)) {
                return Optional.of(new DateText(text));
            }
        }
        return Optional.empty();
    }

    /** The text in lower case, with single spaces, and with Chinese, Japanese and Korean dates put in Western marks. */
    private static String plain(String written) {
        String text = CellText.fold(written).strip().toLowerCase(Locale.ROOT).replace("  ", " ");
        if (text.chars().allMatch(c -> c < 0x3000)) {
            return text;
        }
        return text.replaceAll("[年月년월] ?", "-")
                .replaceAll("[日일]? ?\\(.\\) ?|[日일] ?", " ")
                .replaceAll("午前|上午|오전", "am")
                .replaceAll("午後|下午|오후", "pm")
                .replaceAll("[時时시] ?(\\d\\d)[分분] ?(\\d\\d)[秒초]", ":$1:$2")
                .replaceAll("[時时시] ?(\\d\\d)[分분]", ":$1")
                .strip();
    }

    private static Pattern form(String date, String beforeTime) {
        return Pattern.compile(DAY_NAME + date + "(?:" + beforeTime + TIME + ")?");
    }
}
