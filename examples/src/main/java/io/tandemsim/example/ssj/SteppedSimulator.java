package io.tandemsim.example.ssj;

import io.tandemsim.ets.Timeline;
import io.tandemsim.rti.LogicalTime;
import java.math.BigDecimal;
import java.math.MathContext;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;

/**
 * An SSJ simulator that runs one event at a time. Its clock is in the scenario's unit, and an event belongs to the tick that is nearest
 * to its time.
 */
final class SteppedSimulator extends Simulator {
    /** Up to this many ticks, a double is precise to a quarter of a tick. */
    private static final long MOST_TICKS = 1L << 50;

    private final double ticksInUnit;

    SteppedSimulator(Timeline time) {
        if (time.end() > MOST_TICKS) {
            throw new IllegalArgumentException("SSJ's clock cannot tell steps of " + time.format(1) + " apart at time "
                    + time.format(time.end()) + ". Choose a coarser time.resolution");
        }
        ticksInUnit =
                BigDecimal.ONE.divide(time.resolution(), MathContext.DECIMAL128).doubleValue();
        init();
    }

    /** Makes this the simulator that {@code Sim} stands for. Each federate loads its own copy of SSJ, so each has its own default. */
    void becomeDefault() {
        defaultSimulator = this;
    }

    /** Refused, because a model that ran by itself would be ahead of its partners. */
    @Override
    public void start() {
        throw new IllegalStateException(
                "the model started SSJ's simulator, which would move its clock ahead of the federation's."
                        + " Schedule the first events and return, and Tandem runs them");
    }

    /** The tick of the next event. There is none once the model has called {@link #stop}. */
    LogicalTime next() {
        return stopped || eventList.isEmpty()
                ? LogicalTime.NEVER
                : LogicalTime.at(ticks(eventList.getFirst().time()));
    }

    void fireNext() {
        removeFirstEvent().actions();
    }

    /** Moves the clock on to a tick. The clock never goes back or passes an event, and it stays where the model stopped it. */
    void moveTo(long tick) {
        if (!stopped) {
            double limit = eventList.isEmpty()
                    ? Double.POSITIVE_INFINITY
                    : eventList.getFirst().time();
            currentTime = Math.max(currentTime, Math.min(units(tick), limit));
        }
    }

    /** Events that are scheduled in this way for the same tick fire in the order in which they were scheduled. */
    void schedule(long tick, Runnable action) {
        Event event = new Event(this) {
            @Override
            public void actions() {
                action.run();
            }
        };
        event.setTime(Math.max(currentTime, units(tick)));
        eventList.add(event);
    }

    /**
     * A time or a delay in ticks. Half a tick rounds up, as it does in a scenario file. So does what falls short of a half only by the
     * clock's rounding error, as {@code (time() + 0.15) - time()} may at a resolution of 0.1.
     */
    long ticks(double units) {
        double error = Math.min(0.25, 2 * Math.ulp(currentTime + units) * ticksInUnit);
        return Math.min(Math.round(units * ticksInUnit + error), Timeline.MOST_TICKS);
    }

    private double units(long tick) {
        return tick / ticksInUnit;
    }
}
