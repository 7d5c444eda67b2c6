package io.tandemsim.ets;

import java.util.List;
import java.util.function.LongSupplier;
import org.apache.commons.statistics.distribution.ContinuousDistribution;

/**
 * A continuous distribution, truncated to a range by drawing again. Each draw is rounded to the nearest tick.
 *
 * @param written the distribution's name and parameters, in standard form
 * @param shape the distribution before truncation, in time units
 * @param tick the length of a tick, in units
 * @param least the lower end of the range, in ticks
 * @param most the upper end of the range in ticks, or {@link Timeline#MOST_TICKS} if it is open
 */
record ContinuousDuration(String written, ContinuousDistribution shape, double tick, long least, long most)
        implements Distribution {
    private static final double NEGLIGIBLE = 1e-6;

    /** The chance that a draw falls in the range and is kept. */
    double acceptance() {
        return shape.probability(least * tick, upper());
    }

    @Override
    public boolean isFixed() {
        return false;
    }

    @Override
    public boolean takesNoTime() {
        return least == 0 && shape.probability(tick / 2, upper()) < NEGLIGIBLE * acceptance();
    }

    @Override
    public String describe(Timeline time) {
        return written;
    }

    @Override
    public LongSupplier sampler(RandomStreams streams, List<String> name) {
        ContinuousDistribution.Sampler sampler = shape.createSampler(streams.stream(name));
        double lower = least * tick;
        double upper = upper();
        return () -> {
            double draw;
            do {
                draw = sampler.sample();
            } while (!(draw >= lower && draw <= upper));
            // Lookahead rests on the lower bound, so floating-point error must not cross it.
            return Math.max(least, Math.min(most, Math.round(draw / tick)));
        };
    }

    private double upper() {
        return most == Timeline.MOST_TICKS ? Double.POSITIVE_INFINITY : most * tick;
    }
}
