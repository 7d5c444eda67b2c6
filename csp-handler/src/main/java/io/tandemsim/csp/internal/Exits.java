package io.tandemsim.csp.internal;

import io.tandemsim.csp.Results;
import io.tandemsim.ets.Timeline;
import java.util.Map;

/** What is charted of a sink, in whichever package it is. */
public final class Exits {
    private final Timeline time;
    private final Curve throughput;
    private final Histogram timeInSystem = new Histogram();

    public Exits(Timeline time) {
        this.time = time;
        this.throughput = new Curve(time);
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
