package io.tandemsim.cspe.internal.timetable;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Arrival times whose rate follows a timetable. They are found by inversion: the expected number of arrivals between one
 * arrival and the next is exponential with mean 1. So a quiet period's long gap never swallows a busy period.
 */
public final class PoissonProcess {
    private final List<Timetable.Slot> slots;
    private final long cycle;
    private final double expectedInCycle;
    private final UniformRandomProvider stream;
    private final long end;

    private int slot;
    private long slotStart;

    /** The ticks from the start of the slot to the last arrival. They are not rounded, so the rate has no bias. */
    private double offset;

    /** A process that ends after the tick {@code end}. */
    public PoissonProcess(Timetable rate, UniformRandomProvider stream, long end) {
        this.slots = rate.slots();
        this.cycle = rate.cycle();
        this.expectedInCycle = slots.stream()
                .mapToDouble(each -> each.value() * (double) each.length())
                .sum();
        this.stream = stream;
        this.end = end;
    }

    /** The tick of the next arrival, or the tick after the end if there are no more. It is never in a slot of rate 0. */
    public long next() {
        double expected = -StrictMath.log1p(-stream.nextDouble());
        double cycles = Math.floor(expected / expectedInCycle);
        if (!(cycles * (double) cycle <= (double) end)) {
            return end + 1;
        }
        slotStart += ((long) cycles) * cycle;
        expected = Math.max(0, expected - cycles * expectedInCycle);
        while (true) {
            Timetable.Slot present = slots.get(slot);
            double rest = present.value() * ((double) present.length() - offset);
            if (expected < rest) {
                offset += expected / present.value();
                return Math.min(slotStart + Math.min((long) offset, present.length() - 1), end + 1);
            }
            expected -= rest;
            slotStart += present.length();
            slot = (slot + 1) % slots.size();
            offset = 0;
        }
    }
}
