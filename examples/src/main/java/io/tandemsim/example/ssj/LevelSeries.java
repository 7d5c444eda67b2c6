package io.tandemsim.example.ssj;

import io.tandemsim.csp.Results;
import java.util.stream.IntStream;
import umontreal.ssj.simevents.Simulator;

/** A level, such as a queue's length, for a chart: its mean in each hundredth of the run, warm-up included. */
final class LevelSeries {
    private static final int SPANS = 100;

    private final Simulator simulator;
    private final double width;
    private final double[] areas = new double[SPANS];
    private int span;
    private double since;
    private double level;

    /** {@code end} is the time at which the run ends. */
    LevelSeries(Simulator simulator, double end) {
        this.simulator = simulator;
        this.width = end / SPANS;
    }

    /** The level changes to this value now. */
    void update(double newLevel) {
        double now = simulator.time();
        while (span < SPANS - 1 && now > (span + 1) * width) {
            holdUntil((span + 1) * width);
            span++;
        }
        holdUntil(now);
        level = newLevel;
    }

    /** The means up to now. */
    Results.Series series() {
        update(level);
        return new Results.Series(
                width,
                IntStream.range(0, since > 0 ? span + 1 : 0)
                        .mapToObj(each -> areas[each] / Math.min(width, since - each * width))
                        .toList());
    }

    private void holdUntil(double time) {
        areas[span] += level * (time - since);
        since = time;
    }
}
