package io.tandemsim.rti.internal.time;

import io.tandemsim.rti.LogicalTime;
import java.math.BigDecimal;

/** Maps the times that a standard federate uses to those of the time core, and back. Each mapping keeps their order. */
public interface TimeAxis {
    TimeType type();

    /** The core's timestamp for a message that is sent with this time. */
    LogicalTime timestamp(long time);

    /** The core's earliest time whose {@link #valueOf value} is not before this time. */
    LogicalTime ceiling(long time);

    /** The federate's time for one of the core's, or {@link TimeType#NEVER}. */
    long valueOf(LogicalTime time);

    /** The least lookahead with which {@link #timestamp} cannot put a message in its sender's past. */
    long leastLookahead();

    /** The axis of a federation that has only standard federates. A time's bytes are its ticks, so nothing is rounded. */
    record Exact(TimeType type) implements TimeAxis {
        @Override
        public LogicalTime timestamp(long time) {
            return LogicalTime.at(time);
        }

        @Override
        public LogicalTime ceiling(long time) {
            return LogicalTime.at(time);
        }

        @Override
        public long valueOf(LogicalTime time) {
            return time.ticks();
        }

        @Override
        public long leastLookahead() {
            return 0;
        }
    }

    /**
     * The axis of a scenario's federation, whose times are whole ticks. The federate's own clock is a double in the
     * scenario's unit and stays exact, but what it sends arrives at the nearest tick.
     *
     * @param resolution the length of a tick, in the scenario's unit
     */
    record Ticks(BigDecimal resolution) implements TimeAxis {
        @Override
        public TimeType type() {
            return TimeType.FLOAT64;
        }

        @Override
        public LogicalTime timestamp(long time) {
            return LogicalTime.at(Math.round(Double.longBitsToDouble(time) / resolution.doubleValue()));
        }

        @Override
        public LogicalTime ceiling(long time) {
            LogicalTime nearest = timestamp(time);
            return valueOf(nearest) < time ? nearest.plus(1) : nearest;
        }

        @Override
        public long valueOf(LogicalTime time) {
            if (time.ticks() == Long.MAX_VALUE) {
                return TimeType.NEVER;
            }
            return Double.doubleToRawLongBits(
                    resolution.multiply(BigDecimal.valueOf(time.ticks())).doubleValue());
        }

        @Override
        public long leastLookahead() {
            return valueOf(LogicalTime.at(1));
        }
    }
}
