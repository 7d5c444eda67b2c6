package io.tandemsim.csp.internal.adapter.simul8;

import io.tandemsim.ets.Node;
import io.tandemsim.ets.Timeline;
import java.math.BigDecimal;
import java.util.Optional;

/**
 * Ticks as the times of Simul8's clock, which it reports as 32-bit floats. A time between two ticks belongs to the later, since that is
 * the first slice to include it. A time at which one working day ends belongs to the next morning, as it does on Simul8's own clock.
 *
 * @param perTick the length of a tick in Simul8's unit
 * @param hours when the model runs, if the federation's clock goes on while it is closed
 * @param end the last tick of the run
 */
record FloatClock(BigDecimal perTick, Optional<OpeningHours> hours, long end) {
    /** {@code perUnit} is the length of the scenario's unit in Simul8's. {@code blame} gets a clock that is too coarse. */
    static FloatClock of(BigDecimal perUnit, Optional<OpeningHours> hours, Timeline time, Node blame) {
        FloatClock clock = new FloatClock(time.resolution().multiply(perUnit), hours, time.end());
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

    /** What Simul8's clock reads at a tick. It is negative until the model first opens. */
    float time(long tick) {
        return (float) limit(tick);
    }

    /**
     * The time to run to, for a slice that ends at a tick. Simul8 may keep its events' times more exactly than it reports them, so
     * the slice includes both the exact time and the nearest float.
     */
    double limit(long tick) {
        if (hours.isEmpty()) {
            return exactOrFloat(BigDecimal.valueOf(tick));
        }
        OpeningHours.Running running = hours.get().at(tick);
        return Math.min(
                exactOrFloat(running.ticks()),
                Math.nextDown(perTick.multiply(running.byClosing()).floatValue()));
    }

    /** The first tick whose slice includes this time, or the tick after the end. */
    long tick(double simul8Time) {
        long low = 0;
        long high = end + 1;
        while (low < high) {
            long middle = (low + high) >>> 1;
            if (limit(middle) >= simul8Time) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** This tick if the model is open then, and otherwise the tick at which it next opens. */
    long nextOpen(long tick) {
        return hours.map(each -> each.at(tick))
                .filter(running -> !running.isOpen())
                .map(running -> tick(perTick.multiply(running.byClosing()).floatValue()))
                .orElse(tick);
    }

    private double exactOrFloat(BigDecimal ticks) {
        BigDecimal time = perTick.multiply(ticks);
        return Math.max(time.doubleValue(), time.floatValue());
    }
}
