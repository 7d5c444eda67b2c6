package io.tandemsim.rti;

import org.jspecify.annotations.Nullable;

/**
 * A point in simulated time: an instant, and a step within it. Steps order things that take no time, so an effect is
 * always later than its cause and zero lookahead needs no epsilon.
 *
 * @param ticks the instant, from 0
 * @param step the step within the instant, from 0
 */
public record LogicalTime(long ticks, int step) implements Comparable<LogicalTime> {
    /** Where every federate starts. */
    public static final LogicalTime ZERO = new LogicalTime(0, 0);

    /** Later than anything that happens. */
    public static final LogicalTime NEVER = endOf(Long.MAX_VALUE);

    public LogicalTime {
        if (ticks < 0 || step < 0) {
            throw new IllegalArgumentException("logical time cannot be negative: " + ticks + ", step " + step);
        }
    }

    /** The first step of an instant. */
    public static LogicalTime at(long ticks) {
        return new LogicalTime(ticks, 0);
    }

    /** The last step of an instant. */
    public static LogicalTime endOf(long ticks) {
        return new LogicalTime(ticks, Integer.MAX_VALUE);
    }

    public static LogicalTime min(LogicalTime a, LogicalTime b) {
        return b.isBefore(a) ? b : a;
    }

    public static LogicalTime max(LogicalTime a, LogicalTime b) {
        return b.isAfter(a) ? b : a;
    }

    /** The earliest time that lies this many ticks ahead. With a lookahead of zero, that is the next step. */
    public LogicalTime plus(long lookahead) {
        if (lookahead == 0) {
            return next();
        }
        return lookahead >= Long.MAX_VALUE - ticks ? NEVER : at(ticks + lookahead);
    }

    /** The time just after this one. */
    public LogicalTime next() {
        return step < Integer.MAX_VALUE ? new LogicalTime(ticks, step + 1) : plus(1);
    }

    /** The time just before this one. Just before {@link #NEVER} is still never. */
    public LogicalTime previous() {
        if (equals(NEVER)) {
            return NEVER;
        }
        return step > 0 ? new LogicalTime(ticks, step - 1) : endOf(ticks - 1);
    }

    public boolean isBefore(LogicalTime other) {
        return compareTo(other) < 0;
    }

    public boolean isAfter(LogicalTime other) {
        return compareTo(other) > 0;
    }

    @Override
    public int compareTo(LogicalTime other) {
        return ticks != other.ticks ? Long.compare(ticks, other.ticks) : Integer.compare(step, other.step);
    }

    // equals and hashCode are written out because a record's generated ones are linked at their first call, which slows
    // a short run.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LogicalTime time && ticks == time.ticks && step == time.step;
    }

    @Override
    public int hashCode() {
        return 31 * Long.hashCode(ticks) + step;
    }

    @Override
    public String toString() {
        if (equals(NEVER)) {
            return "never";
        }
        if (step == Integer.MAX_VALUE) {
            return "the end of tick " + ticks;
        }
        return step == 0 ? "tick " + ticks : "tick " + ticks + " step " + step;
    }
}
