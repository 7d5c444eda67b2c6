package io.tandemsim.client;

import java.math.BigDecimal;
import java.util.function.DoubleSupplier;

/** A model's clock, lined up with the federation's. It turns the model's times into ticks, and back. */
final class Clock {
    final long warmupTick;
    final long endTick;
    private final DoubleSupplier model;
    private final double resolution;
    private final long digits;
    private final int places;
    private final double scale;
    private final boolean hasIncrements;
    private double origin = Double.NaN;
    private long allowed;
    private boolean roundsUp;

    Clock(DoubleSupplier model, Values start) {
        this.model = model;
        resolution = start.getDouble("resolution");
        BigDecimal exact = BigDecimal.valueOf(resolution).stripTrailingZeros();
        places = Math.max(exact.scale(), 0);
        digits = exact.movePointRight(places).longValueExact();
        scale = BigDecimal.TEN.pow(places).doubleValue();
        warmupTick = ticks(start.getDouble("warmup"));
        endTick = ticks(start.getDouble("end"));
        hasIncrements = start.has("increment") && ticks(start.getDouble("increment")) > 1;
    }

    double now() {
        double now = model.getAsDouble();
        if (!Double.isFinite(now)) {
            throw new ModelException("the model's clock must give a time, but reads " + now);
        }
        origin = Double.isNaN(origin) ? now : origin;
        return now;
    }

    /** What the model's clock reads at the federation's time 0. That is its first reading. */
    double origin() {
        return Double.isNaN(origin) ? now() : origin;
    }

    /** The tick that is nearest to a time of the federation. A vast time, such as Double.MAX_VALUE, gives one far beyond any run. */
    long ticks(double time) {
        return Math.min(Math.round(time / resolution), Long.MAX_VALUE / 2 / digits);
    }

    /** The tick that is nearest to a time of the model. Sums of doubles drift, so times are compared as ticks. */
    long nearestTick(double time) {
        return ticks(time - origin());
    }

    /** The model's time at a tick: 0.3, and not 3 * 0.1. */
    double time(long tick) {
        return origin() + (double) tick * digits / scale;
    }

    /** Writes a tick as an exact JSON number, in the scenario's unit. */
    StringBuilder append(StringBuilder out, long tick) {
        return out.append(tick * digits).append("e-").append(places);
    }

    /** Lets the model's clock go as far as a tick. */
    void allow(long tick) {
        allowed = Math.max(allowed, tick);
    }

    /**
     * A model that cannot tell its next event is run to exactly a tick's time. An event just after that time is then run with the next tick,
     * so it must count as part of the next tick wherever Tandem's windows end. A model that moves in longer increments has no such events,
     * only a clock that drifts.
     */
    void assumeUnknownEvents() {
        roundsUp = !hasIncrements;
    }

    /** The tick in which something that the model does at a time counts. */
    long tick(double time) {
        long tick = nearestTick(time);
        return roundsUp && time > time(tick) ? tick + 1 : tick;
    }

    /** The tick in which the model's clock stands. */
    long presentTick() {
        double now = now();
        long nearest = nearestTick(now);
        if (nearest > allowed) {
            throw new ModelException("the model's clock reads " + now + ", but Tandem has granted it only up to "
                    + time(allowed) + ". Run no event that is later than the granted time");
        }
        if (nearest < 0) {
            throw new ModelException("the model's clock has gone back from " + origin + " to " + now);
        }
        return Math.min(tick(now), allowed);
    }
}
