package io.tandemsim.cspe.internal.timetable;

import java.util.List;

/**
 * A value that changes over time and repeats: a station's servers, or a source's arrivals per tick.
 *
 * @param slots one cycle, from time 0 and with no gaps
 */
public record Timetable(List<Slot> slots) {
    /** A value that holds for a number of ticks. */
    public record Slot(long length, double value) {}

    /** The length of one cycle in ticks. */
    long cycle() {
        return slots.stream().mapToLong(Slot::length).sum();
    }

    public double highest() {
        return slots.stream().mapToDouble(Slot::value).max().orElseThrow();
    }
}
