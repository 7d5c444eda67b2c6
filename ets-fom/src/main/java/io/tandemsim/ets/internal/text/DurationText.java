package io.tandemsim.ets.internal.text;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Parses a simulated duration that states its own unit: {@code 5 min}, {@code 1h 30m}, {@code 00:05:00},
 * {@code 2 days 03:00:00} or {@code PT5M}. A reading with one colon, such as {@code 5:30}, does not state its unit.
 */
public final class DurationText {
    private static final int LONGEST = 100;

    private static final String AMOUNT = "(\\d+(?:\\.\\d+)?(?:e[-+]?\\d{1,2})?|\\.\\d+)";

    /** One amount with its unit, and whatever joins it to the next. */
    private static final Pattern TERM = Pattern.compile(AMOUNT + " ?(\\p{L}+)\\.?(?:,? +(?:and )?)?");

    /** Hours, minutes and seconds. Databases and .NET put a count of days before them, with a space or a point. */
    private static final Pattern CLOCK =
            Pattern.compile("(?:\\+?(\\d+)[ .])?(\\d+):([0-5]?\\d):([0-5]?\\d(?:\\.\\d+)?)(?: ?h)?");

    private static final Pattern ISO_8601 =
            Pattern.compile("p(?=.)(?:#w)?(?:#d)?(?:t(?=.)(?:#h)?(?:#m)?(?:#s)?)?".replace("#", AMOUNT));

    private static final Pattern TWO_DIGITS = Pattern.compile("[0-5]\\d");

    /** To pandas and in ISO 8601 a capital M alone is a month, and to a spreadsheet it is a million. */
    private static final Pattern CAPITAL_M = Pattern.compile("[\\d.]+ ?M");

    private DurationText() {}

    /** The duration in seconds, or nothing if the text is not a duration with a unit. The decimal mark is a point. */
    public static Optional<BigDecimal> seconds(String written) {
        String text = written.replace('\u00a0', ' ').replace('\u202f', ' ').strip();
        if (text.isEmpty() || text.length() > LONGEST || CAPITAL_M.matcher(text).matches()) {
            return Optional.empty();
        }
        text = text.toLowerCase(Locale.ROOT);
        Matcher iso = ISO_8601.matcher(text);
        return iso.matches() ? Optional.of(sum(iso, 604_800, 86_400, 3600, 60, 1)) : terms(text);
    }

    /** Adds up terms whose units get smaller, and then a clock reading or the minutes of {@code 1h30}. */
    private static Optional<BigDecimal> terms(String text) {
        BigDecimal total = BigDecimal.ZERO;
        @Nullable BigDecimal last = null;
        Matcher term = TERM.matcher(text);
        int at = 0;
        while (term.region(at, text.length()).lookingAt()) {
            BigDecimal unit = TimeUnits.seconds(term.group(2)).orElse(null);
            if (unit == null || (last != null && unit.compareTo(last) >= 0)) {
                return Optional.empty();
            }
            total = total.add(new BigDecimal(term.group(1)).multiply(unit));
            last = unit;
            at = term.end();
        }
        return at == text.length()
                ? Optional.of(total)
                : remainder(text.substring(at), last).map(total::add);
    }

    private static Optional<BigDecimal> remainder(String text, @Nullable BigDecimal lastUnit) {
        Matcher clock = CLOCK.matcher(text);
        if (clock.matches()
                && (lastUnit == null || (lastUnit.compareTo(TimeUnits.DAY) == 0 && clock.group(1) == null))) {
            return Optional.of(sum(clock, 86_400, 3600, 60, 1));
        }
        if (lastUnit != null
                && lastUnit.compareTo(TimeUnits.HOUR) == 0
                && TWO_DIGITS.matcher(text).matches()) {
            return Optional.of(new BigDecimal(text).multiply(TimeUnits.MINUTE));
        }
        return Optional.empty();
    }

    /** The sum of the match's groups, each times the length of its unit. */
    private static BigDecimal sum(Matcher match, long... units) {
        BigDecimal total = BigDecimal.ZERO;
        for (int i = 0; i < units.length; i++) {
            if (match.group(i + 1) != null) {
                total = total.add(new BigDecimal(match.group(i + 1)).multiply(BigDecimal.valueOf(units[i])));
            }
        }
        return total;
    }
}
