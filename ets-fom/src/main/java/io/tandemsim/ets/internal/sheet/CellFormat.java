package io.tandemsim.ets.internal.sheet;

import io.tandemsim.ets.internal.text.TimeUnits;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A workbook's number format. A workbook stores dates, times and durations as counts of days, and only the format tells
 * them from other numbers.
 */
final class CellFormat {
    /** Spreadsheets show 15 digits. The rest of a stored 8.1999999999999993 is binary noise. */
    private static final MathContext SHOWN = new MathContext(15);

    private static final Pattern LITERALS =
            Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?!(h+|m+|s+)\\])[^\\]]*\\]|general");

    /** A number and then a word, as in {@code 0.0 "min"}. */
    private static final Pattern WITH_WORD = Pattern.compile("(?:general|[#0,.]+) *(\\p{L}+)\\.?");

    private static final long MILLIS_IN_DAY = 86_400_000;

    /** The number of 31 December 9999. */
    private static final double LAST_DAY = 2_958_465;

    /** In a format that shows no year, a smaller number is a length of time and a larger one a date after 1927. */
    private static final double LONGEST_DURATION = 10_000;

    /** How far rounding in a stored count of days may move a time from a whole second. */
    private static final long NOISE_MILLIS = 50;

    /** The format without its literal text and colours, in lower case. */
    private final String code;

    private final boolean temporal;

    /** How many digits a format such as 0000 shows. */
    private final int width;

    /** A unit of time that the format writes after the number, with a space before it, or nothing. */
    private final String unit;

    CellFormat(int id, @Nullable String written) {
        String whole = (written == null ? builtIn(id) : written).toLowerCase(Locale.ROOT);
        code = LITERALS.matcher(whole).replaceAll("").replaceFirst(";.*", "");
        temporal = code.matches(".*[ydhms].*") && !code.matches("[^ydhms]*[0#?].*");
        width = code.matches("[0:]{2,20}") ? code.replace(":", "").length() : 0;
        Matcher word = WITH_WORD.matcher(whole.replaceAll("[\"\\\\]|;.*", ""));
        // A lone m is as likely to be metres or millions.
        boolean hasUnit = word.matches()
                && !word.group(1).equals("m")
                && TimeUnits.seconds(word.group(1)).isPresent();
        unit = hasUnit ? " " + word.group(1) : "";
    }

    /** The built-in formats of East Asian and Thai versions, which the library does not know. */
    private static String builtIn(int id) {
        boolean date = (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
        return date ? "m/d h:mm:ss" : "general";
    }

    /** The cell for a stored number. {@code dayZero} is the day that the workbook numbers 0. */
    Cell cell(BigDecimal number, LocalDate dayZero) {
        double days = number.doubleValue();
        if (!temporal || Math.abs(days) > LAST_DAY) {
            return new Cell(plain(number) + unit, Cell.Kind.NUMBER);
        }
        long millis = Math.round(Math.abs(days) * MILLIS_IN_DAY);
        long whole = Math.round(millis / 1000.0) * 1000;
        millis = Math.abs(millis - whole) <= NOISE_MILLIS && !code.contains(".0") && days >= 1 ? whole : millis;
        if (days < 1 || code.contains("[") || (days < LONGEST_DURATION && !code.contains("y"))) {
            return new Cell((days < 0 ? "-" : "") + clock(millis, code.contains("s")), Cell.Kind.TIME);
        }
        LocalDateTime time = dayZero.atStartOfDay().plus(Duration.ofMillis(millis));
        boolean dateOnly = millis % MILLIS_IN_DAY == 0 && !code.contains("h");
        return new Cell(
                time.toLocalDate() + (dateOnly ? "" : " " + clock(millis % MILLIS_IN_DAY, true)), Cell.Kind.DATE);
    }

    private String plain(BigDecimal number) {
        if (Math.abs(number.scale()) > 100) {
            return number.toString();
        }
        String text = (number.scale() == 0 ? number : number.round(SHOWN).stripTrailingZeros()).toPlainString();
        return text.length() < width && text.matches("\\d+") ? "0".repeat(width - text.length()) + text : text;
    }

    /** Seconds that are zero are left off if the format hides them, since someone may have typed 5:30 for mm:ss. */
    private static String clock(long millis, boolean showsSeconds) {
        String text = twoDigits(millis / 3_600_000) + ":" + twoDigits(millis / 60_000 % 60);
        if (millis % 60_000 == 0 && !showsSeconds) {
            return text;
        }
        String fraction = millis % 1000 == 0
                ? ""
                : "." + Long.toString(1000 + millis % 1000).substring(1);
        return text + ":" + twoDigits(millis / 1000 % 60) + fraction;
    }

    private static String twoDigits(long number) {
        return (number < 10 ? "0" : "") + number;
    }
}
