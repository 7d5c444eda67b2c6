package io.tandemsim.rti.internal.time;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * The two standard representations of logical time. A time or interval of either is held as its eight bytes, in a
 * {@code long}. Neither is ever negative, and the bytes of doubles that are not negative are in the same order as the
 * doubles. So times of both types are compared as longs, with no rounding, and adding 1 gives the next possible time.
 */
public enum TimeType {
    /** A double. */
    FLOAT64("HLAfloat64Time", Double.doubleToRawLongBits(Double.MAX_VALUE)),
    /** A long. */
    INTEGER64("HLAinteger64Time", Long.MAX_VALUE);

    /** Stands for a time that is never reached. */
    public static final long NEVER = Long.MAX_VALUE;

    private final String standardName;
    private final long finalTime;

    TimeType(String standardName, long finalTime) {
        this.standardName = standardName;
        this.finalTime = finalTime;
    }

    /** The type with this name in the standard. No name means the standard's default. */
    public static Optional<TimeType> named(String name) {
        return name.isEmpty()
                ? Optional.of(FLOAT64)
                : Stream.of(values())
                        .filter(type -> type.standardName.equals(name))
                        .findFirst();
    }

    public String standardName() {
        return standardName;
    }

    public long finalTime() {
        return finalTime;
    }

    /** The time or interval that these eight bytes stand for, unless they are negative, infinite or not a number. */
    public OptionalLong decode(long bytes) {
        if (this == FLOAT64 && Double.longBitsToDouble(bytes) == 0) {
            // Minus zero has other bytes than zero.
            return OptionalLong.of(0);
        }
        return bytes < 0 || bytes > finalTime ? OptionalLong.empty() : OptionalLong.of(bytes);
    }

    /** The sum, rounded as a federate's own sum would be, or {@link #NEVER} if it is beyond the final time. */
    public long add(long time, long interval) {
        if (this == INTEGER64) {
            return interval > NEVER - time ? NEVER : time + interval;
        }
        double sum = Double.longBitsToDouble(time) + Double.longBitsToDouble(interval);
        return sum <= Double.MAX_VALUE ? Double.doubleToRawLongBits(sum) : NEVER;
    }

    /** The interval from one time to another that is not before it. */
    public long distance(long from, long to) {
        long end = Math.min(to, finalTime);
        return this == INTEGER64
                ? end - from
                : Double.doubleToRawLongBits(Double.longBitsToDouble(end) - Double.longBitsToDouble(from));
    }

    /** The least time that is later than this one, or {@link #NEVER}. */
    public long next(long time) {
        return time >= finalTime ? NEVER : time + 1;
    }

    public String format(long time) {
        if (time == finalTime) {
            return "the final time";
        }
        return this == INTEGER64 ? Long.toString(time) : Double.toString(Double.longBitsToDouble(time));
    }
}
