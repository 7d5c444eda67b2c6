package io.tandemsim.ets.internal.text;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses a wall-clock duration, such as {@code 0.1ms}. */
public final class WallTime {
    private static final Pattern FORM = Pattern.compile("(\\d+(?:\\.\\d+)?|\\.\\d+) ?(ns|us|\u00b5s|ms|s|m|min|h)");
    private static final Duration LONGEST = Duration.ofDays(366);

    private WallTime() {}

    /**
     * Parses a number with a unit, or "0". Throws {@link IllegalArgumentException} for any other text, or for more than
     * a year.
     */
    public static Duration parse(String text) {
        if (text.equals("0")) {
            return Duration.ZERO;
        }
        Matcher matcher = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!matcher.matches()) {
            throw new IllegalArgumentException("'" + text + "' is not a time with a unit, such as 0.1ms, 2s or 5min");
        }
        long nanosInUnit = switch (matcher.group(2)) {
            case "ns" -> 1;
            case "ms" -> TimeUnit.MILLISECONDS.toNanos(1);
            case "s" -> TimeUnit.SECONDS.toNanos(1);
            case "m", "min" -> TimeUnit.MINUTES.toNanos(1);
            case "h" -> TimeUnit.HOURS.toNanos(1);
            default -> TimeUnit.MICROSECONDS.toNanos(1);
        };
        BigDecimal nanos = new BigDecimal(matcher.group(1)).multiply(BigDecimal.valueOf(nanosInUnit));
        if (nanos.compareTo(BigDecimal.valueOf(LONGEST.toNanos())) > 0) {
            throw new IllegalArgumentException("'" + text + "' is longer than a year");
        }
        return Duration.ofNanos(nanos.longValue());
    }
}
