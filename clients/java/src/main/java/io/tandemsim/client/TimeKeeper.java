package io.tandemsim.client;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Turns Tandem's windows into grants of time. The model runs through each granted time, and then asks for the next. Between two grants the
 * keeper calls the model's handlers, and talks to Tandem when a window is used up.
 *
 * <p>Throughout, {@code next} is the time of the model's next event, or NaN if the model cannot tell. A handler may change that time, so each
 * call of handlers is followed by a grant, if only of the same time again.
 */
final class TimeKeeper {
    private static final int MOST_REPEATED_GRANTS = 1_000_000;

    private enum Phase {
        BUILDING,
        BETWEEN_WINDOWS,
        IN_WINDOW,
        ENDING
    }

    private final Connection connection;
    private final Clock clock;
    private final Outbox outbox;
    private final Handlers handlers;
    private final Deque<Values> stops = new ArrayDeque<>();
    private Phase phase = Phase.BUILDING;
    private long windowEnd;
    private long runAheadLimit;
    private boolean warm;
    private double granted = Double.NEGATIVE_INFINITY;
    private int repeatedGrants;

    TimeKeeper(Connection connection, Clock clock, Outbox outbox, Handlers handlers) {
        this.connection = connection;
        this.clock = clock;
        this.outbox = outbox;
        this.handlers = handlers;
        this.warm = clock.warmupTick == 0;
    }

    double granted() {
        return Math.max(granted, clock.origin());
    }

    /** Whether the run, which is over, has not reached the scenario's end. */
    boolean stoppedShort() {
        return windowEnd < clock.endTick;
    }

    /** Waits for the next grant. Returns false once the model has run through the end of the run. */
    boolean advance(double next) {
        if (phase == Phase.ENDING) {
            return false;
        }
        if (clock.presentTick() > ownTick(next)) {
            throw new ModelException("the model's next event is at " + next + ", but its clock already reads "
                    + clock.now() + ". For no event, give Double.POSITIVE_INFINITY");
        }
        if (phase == Phase.BUILDING) {
            begin(next);
        }
        while (true) {
            if (phase == Phase.BETWEEN_WINDOWS) {
                take(connection.read());
            }
            if (phase == Phase.ENDING || grantInWindow(next)) {
                return true;
            }
            if (!Double.isNaN(next) && !outbox.hasOutput() && nextTick(next) <= runAheadLimit) {
                windowEnd = nextTick(next);
            } else {
                connection.write(outbox.drain(done(next, nextTick(next)).append("}\n")));
                phase = Phase.BETWEEN_WINDOWS;
            }
        }
    }

    private void begin(double next) {
        handlers.checkEveryEntry();
        if (Double.isNaN(next)) {
            clock.assumeUnknownEvents();
        }
        // What a model sends while it is being built belongs to the first window.
        connection.write(done(next, outbox.isEmpty() ? nextTick(next) : 0) + ",\"windows\":true}\n");
        phase = Phase.BETWEEN_WINDOWS;
    }

    private void take(Values request) {
        String type = request.getString("type");
        if (type.equals("share")) {
            throw new ModelException("the Java client cannot share resources or wait for places."
                    + " Take 'uses', 'capacities' and 'blocking' out of the federate's keys");
        }
        windowEnd = tick(request, "time");
        runAheadLimit = request.has("limit") ? tick(request, "limit") : -1;
        phase = Phase.IN_WINDOW;
        if (type.equals("window")) {
            stops.addAll(request.getList("stops", Values.class));
        } else if (type.equals("terminate")) {
            clock.allow(windowEnd);
            moveTo(clock.time(windowEnd));
            phase = Phase.ENDING;
        } else if (!request.getList("inputs", Values.class).isEmpty()) {
            stops.add(request);
        }
    }

    /** Makes the next grant on the way to the next stop, or to the window's end. Returns false if the window is used up. */
    private boolean grantInWindow(double next) {
        Values stop = stops.peek();
        long tick = stop == null ? windowEnd : tick(stop, "time");
        long ownTick = ownTick(next);
        clock.allow(tick);
        if (!warm && Math.min(tick, ownTick) >= clock.warmupTick && endWarmup(next)) {
            return true;
        }
        if (ownTick <= tick) {
            grantEvent(next);
            return true;
        }
        if (stop == null) {
            return Double.isNaN(next) && moveTo(clock.time(tick));
        }
        if (!moveTo(clock.time(tick))) {
            deliver(stops.remove(), tick);
        }
        return true;
    }

    /** The model's figures are reset before the events of that instant, so the grant stops just short of any. */
    private boolean endWarmup(double next) {
        if (handlers.resets.isEmpty()) {
            warm = true;
            return false;
        }
        double time = clock.time(clock.warmupTick);
        if (!moveTo(next > time ? time : Math.nextDown(Double.isNaN(next) ? time : next))) {
            warm = true;
            handlers.resets.forEach(Runnable::run);
        }
        return true;
    }

    private void grantEvent(double next) {
        if (!moveTo(next) && ++repeatedGrants > MOST_REPEATED_GRANTS) {
            throw new ModelException("the model never gets past its event at " + next
                    + ". It must also run the events that fall exactly on the granted time");
        }
    }

    private void deliver(Values stop, long tick) {
        if (clock.nearestTick(clock.now()) < tick) {
            throw new ModelException("an entity arrives at " + granted + ", but the model's clock reads " + clock.now()
                    + ". Move the clock to the granted time, even if no event falls on it");
        }
        outbox.passStop();
        stop.getList("inputs", Values.class).forEach(handlers::deliver);
    }

    /** Grants a time, unless that has been done. */
    private boolean moveTo(double time) {
        if (time <= granted) {
            return false;
        }
        granted = time;
        repeatedGrants = 0;
        return true;
    }

    /** The tick of the model's next event, as far as it can tell. */
    private long ownTick(double next) {
        return Double.isNaN(next) ? Long.MAX_VALUE : clock.nearestTick(next);
    }

    /** The next tick in which the model has something to do. The end of the warm-up counts, if it has a handler. */
    private long nextTick(double next) {
        long tick = ownTick(next);
        return warm || handlers.resets.isEmpty() ? tick : Math.min(tick, clock.warmupTick);
    }

    /** The start of a {@code done}. */
    private StringBuilder done(double next, long nextTick) {
        StringBuilder done = new StringBuilder("{\"type\":\"done\"");
        if (Double.isNaN(next)) {
            return done;
        }
        boolean none = next == Double.POSITIVE_INFINITY && nextTick > clock.endTick;
        return none ? done.append(",\"next\":null") : clock.append(done.append(",\"next\":"), nextTick);
    }

    private long tick(Values message, String field) {
        return clock.ticks(message.getDouble(field));
    }
}
