package io.tandemsim.csp.internal.adapter;

import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Departure;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;
import io.tandemsim.csp.internal.stats.SinkStatistics;
import io.tandemsim.ets.Entity;
import io.tandemsim.ets.Timeline;
import io.tandemsim.rti.LogicalTime;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;

/** The trace and the figures that Tandem keeps for a foreign package, from what crosses its boundary. */
final class BoundaryRecorder {
    private record Leaving(Departure departure, String block, long number) {}

    private static final class Sink {
        long count;
        double ticksInSystem;
        final SinkStatistics exits;

        Sink(Timeline time) {
            exits = new SinkStatistics(time);
        }
    }

    private final Timeline timeline;
    private final Trace trace;
    private final boolean packageKeepsThem;
    private final Map<String, Sink> sinks = new LinkedHashMap<>();

    /** Departures that were announced ahead. Their rows must wait, since a trace is in time order. */
    private final PriorityQueue<Leaving> leaving = new PriorityQueue<>(
            Comparator.<Leaving, LogicalTime>comparing(each -> each.departure().time())
                    .thenComparingLong(Leaving::number));

    private long events;

    BoundaryRecorder(Timeline timeline, Trace trace, boolean packageKeepsThem) {
        this.timeline = timeline;
        this.trace = trace;
        this.packageKeepsThem = packageKeepsThem;
    }

    void receive(Arrival arrival) {
        if (!packageKeepsThem) {
            add(
                    arrival.time(),
                    arrival.link().entry().name(),
                    Trace.Event.RECEIVE,
                    arrival.entity(),
                    arrival.link().from().name());
        }
    }

    void send(Departure departure, String block) {
        if (!packageKeepsThem) {
            leaving.add(new Leaving(departure, block, events++));
            writeDepartures(departure.announced());
        }
    }

    void add(LogicalTime time, String block, Trace.Event event, Entity entity, String peer) {
        writeDepartures(time);
        trace.record(time, block, event, entity, peer);
        // Other rows come only when a trace is wanted, and must not change any figure.
        if (event == Trace.Event.RECEIVE || event == Trace.Event.EXIT) {
            events++;
        }
        if (event == Trace.Event.EXIT && !packageKeepsThem) {
            Sink sink = sinks.computeIfAbsent(block, name -> new Sink(timeline));
            sink.exits.add(time.ticks(), time.ticks() - entity.created());
            if (time.ticks() >= timeline.warmup()) {
                sink.count++;
                sink.ticksInSystem += (double) (time.ticks() - entity.created());
            }
        }
    }

    /** The package's own results, with its sinks added. */
    Results complete(Results own) {
        writeDepartures(LogicalTime.endOf(own.until()));
        Map<String, Results.Block> blocks = new LinkedHashMap<>();
        own.blocks().forEach(block -> blocks.put(block.name(), block));
        sinks.forEach((name, sink) -> {
            Map<String, Number> figures = new LinkedHashMap<>();
            figures.put("count", sink.count);
            figures.put(
                    "time_in_system.mean",
                    sink.count == 0 ? Double.NaN : timeline.units(sink.ticksInSystem / sink.count));
            Map<String, Results.Series> series = new HashMap<>(sink.exits.series(own.until()));
            Optional.ofNullable(blocks.get(name)).ifPresent(block -> {
                figures.putAll(block.figures());
                series.putAll(block.series());
            });
            blocks.put(name, new Results.Block(name, "sink", figures, series));
        });
        return new Results(
                own.until(),
                own.events() < 0 ? events : own.events(),
                List.copyOf(blocks.values()),
                own.jams(),
                own.notes(),
                own.shared(),
                own.flowMap());
    }

    private void writeDepartures(LogicalTime upTo) {
        while (!leaving.isEmpty() && !leaving.element().departure().time().isAfter(upTo)) {
            Leaving left = leaving.remove();
            Departure departure = left.departure();
            trace.record(
                    departure.time(),
                    left.block(),
                    Trace.Event.SEND,
                    departure.entity(),
                    departure.link().to().name());
        }
    }
}
