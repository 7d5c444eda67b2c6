package io.tandemsim.csp.internal.stats;

import io.tandemsim.csp.Results;
import io.tandemsim.ets.Timeline;
import java.util.Map;

/** What is charted of a sink, in whichever package it is. */
public final class SinkStatistics {
    private final Timeline time;
    private final TimeSeries throughput;
    private final Histogram timeInSystem = new Histogram();

    public SinkStatistics(Timeline time) {
        this.time = time;
        this.throughput = new TimeSeries(time);
    }

    public void add(long now, long ticksInSystem) {
        throughput.count(now);
        if (now >= time.warmup()) {
            timeInSystem.add(ticksInSystem);
        }
    }

    public Map<String, Results.Series> series(long until) {
        return Map.of(
                Results.Series.THROUGHPUT,
                throughput.series(until),
                Results.Series.TIME_IN_SYSTEM,
                timeInSystem.series(time));
    }
}
