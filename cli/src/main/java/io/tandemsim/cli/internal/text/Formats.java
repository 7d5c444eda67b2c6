package io.tandemsim.cli.internal.text;

import io.tandemsim.csp.Lookahead;
import io.tandemsim.ets.Timeline;
import java.time.Duration;
import java.util.Locale;

/** Formats numbers and times for people to read, in the same way in every locale. */
public final class Formats {
    private Formats() {}

    public static String count(long count, String noun) {
        return number(count) + " " + noun + (count == 1 ? "" : "s");
    }

    /**
     * Formats a real number with two decimals, or with three significant digits if it is below 0.01. An integer has no
     * decimals.
     */
    public static String number(Number number) {
        if (!(number instanceof Double value)) {
            return String.format(Locale.ROOT, "%,d", number.longValue());
        }
        if (value.isNaN()) {
            return "-";
        }
        return String.format(Locale.ROOT, value != 0 && Math.abs(value) < 0.01 ? "%.3g" : "%,.2f", value);
    }

    /** Formats a number with three significant digits, or as a whole number from 100 up. */
    public static String significant(double value) {
        if (value == 0) {
            return "0";
        }
        return Math.abs(value) >= 99.95 && Math.abs(value) < 1e15
                ? number(Math.round(value))
                : String.format(Locale.ROOT, "%.3g", value);
    }

    /** A negative number that rounds to 0 loses its sign. */
    public static String fixed(double value, int decimals) {
        String text = String.format(Locale.ROOT, "%,." + decimals + "f", value);
        return text.startsWith("-") && text.chars().noneMatch(digit -> digit > '0') ? text.substring(1) : text;
    }

    public static String seconds(Duration time) {
        return String.format(Locale.ROOT, "%.3f s", time.toNanos() / 1e9);
    }

    public static String percent(Number share) {
        return Double.isNaN(share.doubleValue()) ? "-" : fixed(100 * share.doubleValue(), 1) + "%";
    }

    public static String lookahead(Lookahead lookahead, Timeline time) {
        return lookahead.isUnlimited() ? "unlimited" : time.format(lookahead.ticks());
    }

    /** Describes a run's length, as in "until minute 480 with a warm-up of 60". */
    public static String span(Timeline time) {
        String span = "until " + (time.unit().isEmpty() ? "time" : time.unit()) + " " + time.format(time.end());
        return time.warmup() == 0 ? span : span + " with a warm-up of " + time.format(time.warmup());
    }
}
