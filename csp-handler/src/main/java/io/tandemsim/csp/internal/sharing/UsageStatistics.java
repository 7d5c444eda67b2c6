package io.tandemsim.csp.internal.sharing;

import io.tandemsim.csp.Answer;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.internal.stats.BlockResultsBuilder;
import io.tandemsim.csp.internal.stats.Counter;
import io.tandemsim.csp.internal.stats.Tally;
import io.tandemsim.csp.internal.stats.TimeSeries;
import io.tandemsim.csp.internal.stats.TimeWeightedStatistic;
import io.tandemsim.ets.Operation;
import io.tandemsim.ets.Shared;
import io.tandemsim.ets.Timeline;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;

/**
 * How much a shared thing was used, by all its users together. The figures come from a replica's answers, so every user
 * finds the same ones without a message being sent.
 */
final class UsageStatistics {
    /** A package may take a fraction of a unit, so units in use are counted in millionths. */
    private static final double FINE = 1e6;

    private record Waiting(Operation operation, long since) {}

    private record Section(double at, double until) {}

    private final Shared shared;
    private final Timeline time;

    /** What the thing holds when nobody uses it. */
    private final double size;

    /** Whether this federate is told of the entities that reach a buffer, which only its owner is. */
    private final boolean seesArrivals;

    /** A resource's units in use; a buffer's places that are kept for entities on their way; or 1 for a raised signal. */
    private final TimeWeightedStatistic level;

    private final Queue<Waiting> waiting = new ArrayDeque<>();
    private final TimeWeightedStatistic queue;
    private final TimeSeries queueSeries;
    private final Tally wait;
    private final Map<Section, Counter> rides = new HashMap<>();

    UsageStatistics(Shared shared, double size, boolean seesArrivals, Timeline time) {
        this.shared = shared;
        this.size = size;
        this.seesArrivals = seesArrivals;
        this.time = time;
        this.level = new TimeWeightedStatistic(time);
        this.queue = new TimeWeightedStatistic(time);
        this.queueSeries = new TimeSeries(time);
        this.wait = new Tally(time);
    }

    /** Records the answer to any user's operation. {@code value} is what the thing holds afterwards. */
    void answered(Operation operation, Answer.Kind kind, double value, long now) {
        boolean granted = kind == Answer.Kind.GRANTED;
        switch (shared.kind()) {
            case RESOURCE -> {
                recordWait(operation, kind, now);
                level.add(now, Math.round((size - value) * FINE) - level.value());
            }
            case PLACES -> {
                recordWait(operation, kind, now);
                // A request names an entity type only if its entity comes over a link.
                if (granted
                        && operation.verb() != Operation.Verb.ADD
                        && !operation.key().isEmpty()) {
                    level.add(now, 1);
                }
            }
            case SIGNAL -> level.add(now, (value > 0 ? 1 : 0) - level.value());
            case CONVEYOR -> {
                if (granted) {
                    rides.computeIfAbsent(new Section(operation.amount(), operation.until()), key -> new Counter(time))
                            .add(now);
                }
            }
            case DATA -> {}
        }
    }

    /** Records that an entity has come over a link to the place that was kept for it. */
    void arrived(long now) {
        level.add(now, -1);
    }

    /** The figures that {@link Results#shared} describes. Data has none. */
    Optional<Results.Block> results(long until) {
        BlockResultsBuilder figures = new BlockResultsBuilder();
        return switch (shared.kind()) {
            case RESOURCE -> {
                queueSeries.hold(queue.lastChange(), until, queue.value());
                yield Optional.of(figures.put("units", Math.round(size))
                        .put("count", wait.count())
                        .put("utilisation", level.mean(until) / FINE / size)
                        .put("wait", wait)
                        .put("queue", queue, until)
                        .series(Map.of(Results.Series.QUEUE, queueSeries.series(until)))
                        .build(shared.name(), "resource"));
            }
            case PLACES -> {
                if (seesArrivals) {
                    figures.put("utilisation", level.mean(until) / size);
                }
                yield Optional.of(figures.put("queue", queue, until).build(shared.name(), "bounded buffer"));
            }
            case SIGNAL ->
                Optional.of(figures.put("utilisation", level.mean(until)).build(shared.name(), "signal"));
            case CONVEYOR ->
                Optional.of(figures.put("utilisation", beltUse(until)).build(shared.name(), "conveyor"));
            case DATA -> Optional.empty();
        };
    }

    /** Requests that wait are granted in order of asking, so only the oldest can be the one that is granted. */
    private void recordWait(Operation operation, Answer.Kind kind, long now) {
        if (kind == Answer.Kind.WAITING) {
            waiting.add(new Waiting(operation, now));
            changeQueue(1, now);
        } else if (kind == Answer.Kind.GRANTED && operation.verb() != Operation.Verb.ADD) {
            boolean waited = !waiting.isEmpty() && waiting.element().operation.equals(operation);
            wait.add(now, waited ? now - waiting.remove().since : 0);
            changeQueue(waited ? -1 : 0, now);
        }
    }

    private void changeQueue(int change, long now) {
        queueSeries.hold(queue.lastChange(), now, queue.value());
        queue.add(now, change);
    }

    /** The entities that passed the belt's busiest point, as a share of the most that their spacing allows. */
    private double beltUse(long until) {
        Shared.Belt belt = shared.belt().orElseThrow();
        long most = rides.keySet().stream()
                .mapToLong(start -> rides.entrySet().stream()
                        .filter(ride -> ride.getKey().at <= start.at && start.at < ride.getKey().until)
                        .mapToLong(ride -> ride.getValue().count())
                        .sum())
                .max()
                .orElse(0);
        return until <= time.warmup()
                ? Double.NaN
                : Math.min(1, (double) most * belt.ticks(belt.spacing(), time) / (until - time.warmup()));
    }
}
