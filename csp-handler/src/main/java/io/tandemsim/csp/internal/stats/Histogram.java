package io.tandemsim.csp.internal.stats;

import io.tandemsim.csp.Results;
import io.tandemsim.ets.Timeline;
import java.util.stream.LongStream;

/** Counts durations in a fixed number of equal bins, whose width doubles whenever a duration does not fit. */
public final class Histogram {
    private static final int BINS = 96;

    private final long[] counts = new long[BINS];
    private int shift;

    public void add(long ticks) {
        for (; ticks >> shift >= BINS; shift++) {
            for (int bin = 0; bin < BINS; bin++) {
                counts[bin] = 2 * bin < BINS ? counts[2 * bin] + counts[2 * bin + 1] : 0;
            }
        }
        counts[(int) (ticks >> shift)]++;
    }

    public Results.Series series(Timeline time) {
        return new Results.Series(
                time.units((double) (1L << shift)),
                LongStream.of(counts).asDoubleStream().boxed().toList());
    }
}
