package io.tandemsim.csp.internal.adapter.jaamsim;

import io.tandemsim.csp.Results;
import io.tandemsim.ets.Timeline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;

/**
 * The mean length of each queue in equal spans of the run. It comes from JaamSim's running average, which is read as the clock passes the
 * end of each span. So the chart is exact, and costs the model no event.
 */
final class QueueCharts {
    private static final int SPANS = 100;

    private final Timeline time;
    private final TickScale scale;
    private final long width;

    /** The federation's ticks at which to read: the ends of the spans, and of the warm-up, when JaamSim starts its averages again. */
    private final TreeSet<Long> readings = new TreeSet<>();

    private final Map<Object, Chart> charts = new HashMap<>();
    private long nextModelTick;
    private int spansRead;

    /** Areas are lengths times seconds. */
    private static final class Chart {
        final List<Double> means = new ArrayList<>();
        double areaOfWarmup;
        double areaOfEarlierSpans;
    }

    QueueCharts(LoadedModel loaded, Timeline time, TickScale scale) {
        this.time = time;
        this.scale = scale;
        this.width = (time.end() + SPANS - 1) / SPANS;
        loaded.objects().values().stream()
                .filter(object -> loaded.is(object, "ProcessFlow.Queue"))
                .forEach(queue -> charts.put(queue, new Chart()));
        for (long tick = width; tick < time.end(); tick += width) {
            readings.add(tick);
        }
        readings.add(time.end());
        if (time.warmup() > 0) {
            readings.add(time.warmup());
        }
        nextModelTick = scale.through(readings.first());
    }

    /** Must be told of each of the model's ticks before its events run. */
    void reach(long modelTick) {
        while (modelTick >= nextModelTick) {
            read(readings.first());
            readings.remove(readings.first());
            nextModelTick = readings.isEmpty() ? Long.MAX_VALUE : scale.through(readings.first());
        }
    }

    Optional<Results.Series> of(Object queue) {
        return Optional.ofNullable(charts.get(queue))
                .map(chart -> new Results.Series(time.units((double) width), List.copyOf(chart.means)));
    }

    private void read(long tick) {
        double now = scale.seconds(scale.through(tick));
        boolean afterWarmup = time.warmup() > 0 && tick > time.warmup();
        double averaged = now - (afterWarmup ? scale.seconds(scale.through(time.warmup())) : 0);
        double span = now - scale.seconds(scale.through(spansRead * width));
        boolean endsSpan = tick % width == 0 || tick == time.end();
        charts.forEach((queue, chart) -> {
            double mean = averaged > 0 ? (double) Reflection.call(queue, "getQueueLengthAverage", now) : 0;
            double area = chart.areaOfWarmup + (Double.isNaN(mean) ? 0 : mean * averaged);
            if (tick == time.warmup()) {
                chart.areaOfWarmup = area;
            }
            if (endsSpan) {
                // The difference of two large areas has noise in its last digits, which would hide that a queue was
                // empty.
                double own = area - chart.areaOfEarlierSpans;
                chart.means.add(span > 0 && own > area * 1e-12 ? own / span : 0);
                chart.areaOfEarlierSpans = area;
            }
        });
        spansRead += endsSpan ? 1 : 0;
    }
}
