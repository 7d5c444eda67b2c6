package io.tandemsim.rti.internal.hla;

import io.tandemsim.rti.HlaPlan;
import java.math.BigDecimal;

/**
 * Ticks as the doubles of {@code HLAfloat64Time}. Timestamps fall on ticks, requests half way between them, and
 * lookaheads a quarter of a tick off both. So every comparison that an RTI makes has a quarter of a tick to spare,
 * which is far more than rounding can take.
 */
record TimeScale(BigDecimal resolution) {
    private static final BigDecimal HALF = new BigDecimal("0.5");
    private static final BigDecimal QUARTER = new BigDecimal("0.25");

    double timestamp(long tick) {
        return units(BigDecimal.valueOf(tick));
    }

    /** The time to ask for, so as to be given everything up to and including a tick. */
    double through(long tick) {
        return units(BigDecimal.valueOf(tick).add(HALF));
    }

    /**
     * The lookahead to declare, so that a federate that is {@link #through} a tick may send for {@code ticks} later.
     */
    double lookahead(long ticks) {
        return units(BigDecimal.valueOf(ticks - 1).add(QUARTER));
    }

    /**
     * The tick nearest to a time. It is the first tick that a federate must be {@link #through} to have been given that
     * time.
     */
    long tick(double time) {
        long tick = Math.min(Math.round(time / resolution.doubleValue()), 2 * HlaPlan.MOST_TICKS);
        if (time > through(tick)) {
            return tick + 1;
        }
        return time > through(tick - 1) ? tick : tick - 1;
    }

    String format(long tick) {
        return resolution
                .multiply(BigDecimal.valueOf(tick))
                .stripTrailingZeros()
                .toPlainString();
    }

    private double units(BigDecimal ticks) {
        return ticks.multiply(resolution).doubleValue();
    }
}
