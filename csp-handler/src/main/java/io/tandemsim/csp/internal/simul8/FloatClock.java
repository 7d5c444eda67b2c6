package io.tandemsim.csp.internal.simul8;

import io.tandemsim.ets.Node;
import io.tandemsim.ets.Timeline;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * Ticks as the 32-bit floats of Simul8's clock. A time between two ticks belongs to the later, since that is the first
 * slice to include it.
 *
 * @param perTick the length of a tick in Simul8's unit
 */
record FloatClock(BigDecimal perTick) {
    private static final Map<String, Long> SECONDS =
            Map.of("second", 1L, "minute", 60L, "hour", 3600L, "day", 86_400L, "week", 604_800L);

    /** {@code unit} is Simul8's: a word, or its length in the scenario's unit. {@code blame} gets a clock that is too coarse. */
    static FloatClock read(Optional<Node> unit, Timeline time, Node blame) {
        BigDecimal perUnit = unit.map(node -> simul8UnitsInOne(node, time)).orElse(BigDecimal.ONE);
        FloatClock clock = new FloatClock(time.resolution().multiply(perUnit));
        double spacing = Math.ulp(clock.time(time.end()));
        if (!(spacing <= clock.perTick.doubleValue())) {
            double needed = Math.scalb(1.0, Math.getExponent(Math.nextDown(spacing / perUnit.doubleValue())) + 1);
            throw blame.error("Simul8's clock is a 32-bit float, which cannot tell steps of " + time.format(1)
                    + " apart at time " + time.format(time.end())
                    + (Double.isFinite(needed)
                            ? ". Set time.resolution to " + new BigDecimal(needed).toPlainString()
                                    + " or more, or end sooner"
                            : ""));
        }
        return clock;
    }

    float time(long tick) {
        return perTick.multiply(BigDecimal.valueOf(tick)).floatValue();
    }

    /** The first tick whose time is not before this one. */
    long tick(double simul8Time) {
        float time = (float) simul8Time;
        long near = Math.max(0, Math.min(Math.round(time / perTick.doubleValue()), Timeline.MOST_TICKS) - 1);
        return LongStream.range(near, near + 2)
                .filter(tick -> time(tick) >= time)
                .findFirst()
                .orElse(near + 2);
    }

    private static BigDecimal simul8UnitsInOne(Node unit, Timeline time) {
        if (unit.name().matches("[-+.\\d].*")) {
            if (unit.number().signum() <= 0) {
                throw unit.expected("more than 0");
            }
            return BigDecimal.ONE.divide(unit.number(), MathContext.DECIMAL128);
        }
        Long theirs = SECONDS.get(singular(unit.name()));
        Long ours = SECONDS.get(singular(time.unit()));
        if (theirs == null || ours == null) {
            throw unit.error(
                    "'unit' and time.unit must each be second, minute, hour, day or week. Or give the length of Simul8's unit in the scenario's, as a number");
        }
        return BigDecimal.valueOf(ours).divide(BigDecimal.valueOf(theirs), MathContext.DECIMAL128);
    }

    private static String singular(String unit) {
        return unit.toLowerCase(Locale.ROOT).replaceFirst("s$", "");
    }
}
