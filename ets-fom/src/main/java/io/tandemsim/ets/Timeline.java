package io.tandemsim.ets;

import io.tandemsim.ets.internal.text.DurationText;
import io.tandemsim.ets.internal.text.ErrorText;
import io.tandemsim.ets.internal.text.TimeUnits;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;

/**
 * The federation's time axis. Time is counted in whole ticks, so sums are exact.
 *
 * @param unit what the modeller calls one unit of time; it may be empty
 * @param resolution the length of a tick, in units
 * @param warmup the tick at which statistics start
 * @param end the last tick at which events happen
 */
public record Timeline(String unit, BigDecimal resolution, long warmup, long end) {
    /** The largest time or duration, in ticks. Nine such values can be added without overflow. */
    public static final long MOST_TICKS = 1_000_000_000_000_000_000L;

    private static final BigDecimal DEFAULT_RESOLUTION = new BigDecimal("0.000001");
    private static final BigDecimal FINEST = new BigDecimal("1e-18");
    private static final BigDecimal COARSEST = new BigDecimal("1e18");

    /** 20 s is no whole number of ticks of a minute. Such rounding is worth a warning only above this share. */
    private static final BigDecimal HARMLESS_ROUNDING = new BigDecimal("0.001");

    static Timeline read(Node node) {
        Fields fields = node.fields("'time'", List.of("unit", "end", "resolution", "warmup", "start"));
        String unit = fields.optional("unit").map(Node::name).orElse("");
        BigDecimal resolution =
                fields.optional("resolution").map(Timeline::resolution).orElse(DEFAULT_RESOLUTION);
        Timeline scale = new Timeline(unit, resolution, 0, 0);
        long warmup = fields.optional("warmup").map(scale::ticks).orElse(0L);
        long end = scale.ticks(fields.required("end"));
        if (end <= warmup) {
            throw fields.required("end")
                    .expected(warmup == 0 ? "more than 0" : "later than the warm-up of " + scale.format(warmup));
        }
        return new Timeline(unit, resolution, warmup, end);
    }

    private static BigDecimal resolution(Node node) {
        BigDecimal resolution = node.number();
        if (resolution.compareTo(FINEST) < 0 || resolution.compareTo(COARSEST) > 0) {
            throw node.expected("between 1e-18 and 1e18");
        }
        return resolution.stripTrailingZeros();
    }

    /**
     * Reads a time or duration as ticks. It is a number of time units, or has a unit of its own, as in {@code 5 min},
     * {@code 1.5 h} and {@code 00:05:00}. A value that falls between ticks is rounded, with a warning. A positive value
     * that would round to 0 is refused.
     */
    public long ticks(Node node) {
        BigDecimal units = amount(node);
        if (units.signum() < 0) {
            throw node.expected("0 or more (time is never negative)");
        }
        BigDecimal rounded = units.divide(resolution, 0, RoundingMode.HALF_UP);
        if (rounded.compareTo(BigDecimal.valueOf(MOST_TICKS)) > 0) {
            throw node.expected("at most " + format(MOST_TICKS) + " (anything more is too large for a resolution of "
                    + format(1) + "; choose a coarser time.resolution)");
        }
        long ticks = rounded.longValueExact();
        if (ticks == 0 && units.signum() > 0) {
            throw node.expected("0, or at least the resolution of " + format(1) + " (see time.resolution)");
        }
        BigDecimal harmless = node.isNumber() ? BigDecimal.ZERO : units.multiply(HARMLESS_ROUNDING);
        if (rounded.multiply(resolution).subtract(units).abs().compareTo(harmless) > 0) {
            node.warn(node.text() + " is rounded to " + format(ticks) + " at a resolution of " + format(1));
        }
        return ticks;
    }

    /** Reads a time or duration as a number of time units, without rounding it to ticks. */
    BigDecimal amount(Node node) {
        if (node.isNumber() || !node.isScalar()) {
            return node.number();
        }
        BigDecimal seconds = DurationText.seconds(node.text()).orElseThrow(() -> notADuration(node));
        return seconds.divide(
                TimeUnits.seconds(unit)
                        .orElseThrow(() -> node.error("to read " + ErrorText.quote(node.text())
                                + ", time.unit must be second, minute, hour, day or week")),
                MathContext.DECIMAL128);
    }

    private static ScenarioException notADuration(Node node) {
        String text = node.text().strip();
        if (text.matches("\\d{1,6}:[0-5]\\d")) {
            return node.error(ErrorText.quote(text) + " may be hours and minutes, or minutes and seconds. Write " + text
                    + ":00 for the first, or 0:" + text + " for the second");
        }
        if (text.startsWith("-") && DurationText.seconds(text.substring(1)).isPresent()) {
            return node.expected("0 or more (time is never negative)");
        }
        return node.expected(
                text.contains(",")
                        ? "a number with a decimal point and no comma"
                        : "a number, or a duration such as 90 s, 5 min, 1.5 h, 2 days or 00:05:00");
    }

    /** The exact time in units, as a plain decimal with no trailing zeros. */
    public String format(long ticks) {
        return resolution
                .multiply(BigDecimal.valueOf(ticks))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** The length of the time unit in seconds, if the unit is a second, minute, hour, day or week. */
    public OptionalLong secondsInUnit() {
        return secondsIn(unit);
    }

    /** The length in seconds of the unit with this name, if it is a second, minute, hour, day or week. */
    public static OptionalLong secondsIn(String unit) {
        return switch (unit.toLowerCase(Locale.ROOT)) {
            case "second", "seconds", "sec", "s" -> OptionalLong.of(1);
            case "minute", "minutes", "min" -> OptionalLong.of(60);
            case "hour", "hours", "h" -> OptionalLong.of(3600);
            case "day", "days", "d" -> OptionalLong.of(86_400);
            case "week", "weeks" -> OptionalLong.of(604_800);
            default -> OptionalLong.empty();
        };
    }

    /** Converts a statistic from ticks to time units. */
    public double units(double ticks) {
        return new BigDecimal(ticks).multiply(resolution).doubleValue();
    }
}
