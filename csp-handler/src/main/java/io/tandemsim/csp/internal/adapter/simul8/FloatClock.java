package io.tandemsim.csp.internal.adapter.simul8;

import io.tandemsim.ets.Node;
import io.tandemsim.ets.Timeline;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.LongStream;

/**
 * Ticks as the 32-bit floats of Simul8's clock. A time between two ticks belongs to the later, since that is the first
 * slice to include it.
 *
 * @param perTick the length of a tick in Simul8's unit
 */
record FloatClock(BigDecimal perTick) {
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
        OptionalLong theirs = Timeline.secondsIn(unit.name());
        OptionalLong ours = time.secondsInUnit();
        if (theirs.isEmpty() || ours.isEmpty()) {
            throw unit.error(
                    "'unit' and time.unit must each be second, minute, hour, day or week. Or give the length of Simul8's unit in the scenario's, as a number");
        }
        return BigDecimal.valueOf(ours.getAsLong())
                .divide(BigDecimal.valueOf(theirs.getAsLong()), MathContext.DECIMAL128);
    }
}
