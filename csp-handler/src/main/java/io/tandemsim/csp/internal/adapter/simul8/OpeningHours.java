package io.tandemsim.csp.internal.adapter.simul8;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * Places a model's working week on the time line of a federation that runs round the clock.
 *
 * @param secondsInTick the length of the federation's tick
 * @param atZero how many seconds after Monday's opening the federation's time 0 is; it is less than a week
 */
record OpeningHours(WorkingWeek week, BigDecimal secondsInTick, long atZero) {
    private static final BigDecimal DAY = BigDecimal.valueOf(86_400);

    /**
     * How long the model has run by some time, in ticks.
     *
     * @param byClosing how long it will have run when it next closes. The two are equal while it is closed
     */
    record Running(BigDecimal ticks, BigDecimal byClosing) {
        boolean isOpen() {
            return ticks.compareTo(byClosing) < 0;
        }
    }

    Running at(long tick) {
        Running now = secondsSinceMonday(
                secondsInTick.multiply(BigDecimal.valueOf(tick)).add(BigDecimal.valueOf(atZero)));
        BigDecimal before = secondsSinceMonday(BigDecimal.valueOf(atZero)).ticks();
        return new Running(
                now.ticks().subtract(before).divide(secondsInTick, MathContext.DECIMAL128),
                now.byClosing().subtract(before).divide(secondsInTick, MathContext.DECIMAL128));
    }

    /** As {@link #at}, but in seconds, and from the opening on the first Monday. */
    private Running secondsSinceMonday(BigDecimal seconds) {
        BigDecimal[] daysAndRest = seconds.divideAndRemainder(DAY);
        long day = daysAndRest[0].longValue();
        BigDecimal length = BigDecimal.valueOf(60L * week.minutes());
        BigDecimal earlierDays =
                length.multiply(BigDecimal.valueOf(day / 7 * week.days() + Math.min(day % 7, week.days())));
        return day % 7 < week.days()
                ? new Running(earlierDays.add(daysAndRest[1].min(length)), earlierDays.add(length))
                : new Running(earlierDays, earlierDays);
    }
}
