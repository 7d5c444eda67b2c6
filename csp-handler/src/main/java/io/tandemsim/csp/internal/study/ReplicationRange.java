package io.tandemsim.csp.internal.study;

import io.tandemsim.ets.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A run of consecutive replications, by their numbers, which count from 1. */
public record ReplicationRange(int first, int count) {
    /** The most that a scenario can ask for. */
    public static final int MOST = 10_000;

    /** The replications that a scenario asks for. */
    public static ReplicationRange of(Scenario scenario) {
        return new ReplicationRange(scenario.streams().replication(), scenario.replications());
    }

    public int last() {
        return first + (count - 1);
    }

    public boolean contains(int number) {
        return number >= first && number <= last();
    }

    public IntStream numbers() {
        return IntStream.rangeClosed(first, last());
    }

    /** Describes numbers that are in ascending order, as in "1-10, 12". */
    public static String describe(IntStream numbers) {
        List<ReplicationRange> ranges = new ArrayList<>();
        numbers.forEachOrdered(number -> {
            int latest = ranges.size() - 1;
            if (latest >= 0 && ranges.get(latest).last() == number - 1) {
                ranges.set(latest, new ReplicationRange(ranges.get(latest).first, ranges.get(latest).count + 1));
            } else {
                ranges.add(new ReplicationRange(number, 1));
            }
        });
        return ranges.stream().map(ReplicationRange::toString).collect(Collectors.joining(", "));
    }

    @Override
    public String toString() {
        return count == 1 ? Integer.toString(first) : first + "-" + last();
    }
}
