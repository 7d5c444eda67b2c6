package io.tandemsim.csp.internal;

import io.tandemsim.rti.LogicalTime;

/** Arithmetic on the steps within an instant. {@code Rounds} says what happens at each step. */
public final class RoundSteps {
    /** How many steps a round has. */
    public static final int COUNT = 4;

    private RoundSteps() {}

    /** The first later step of the same instant whose number leaves this remainder when divided by {@code period}. */
    public static LogicalTime next(LogicalTime time, int remainder, int period) {
        if (time.step() > Integer.MAX_VALUE - 2 * COUNT) {
            throw new IllegalStateException("time has stopped: half a billion rounds have passed in one instant");
        }
        return new LogicalTime(time.ticks(), time.step() + 1 + Math.floorMod(remainder - time.step() - 1, period));
    }
}
