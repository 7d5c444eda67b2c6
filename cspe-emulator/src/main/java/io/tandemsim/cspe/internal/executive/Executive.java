package io.tandemsim.cspe.internal.executive;

import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Rounds;
import io.tandemsim.rti.LogicalTime;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * Tocher's three-phase executive. The A phase moves the clock to the next event. The B phase fires every event that is
 * due and moves entities to their next blocks. The C phase then starts whatever work can start.
 *
 * <p>The B phase lasts until the arrival step of a round (see {@link Rounds}), so that entities from other federates
 * can join it. A model's behaviour never depends on which other models share the event list. That is why a model gives
 * the same results as a federate and in a sequential run.
 *
 * <p>One thread at a time may use an executive and the models on it.
 */
public final class Executive {
    /** An arrival's tie-break order holds its sequence number in this many low bits, and its link's rank above them. */
    private static final int SEQUENCE_BITS = 42;

    /**
     * A conditional (C) activity: work that starts if its conditions hold. Only the thread that is running the
     * executive calls it.
     */
    public interface Activity {
        void attempt();
    }

    private final EventList events = new EventList();
    private final EventFifo moves = new EventFifo();
    private Activity[] activities = new Activity[Long.SIZE];
    private int registered;

    /** A bit for each activity whose conditions have changed. The C phase scans only those activities. */
    private long[] marked = new long[1];

    /** The first and last words of {@code marked} that may have a bit set. */
    private int firstMarked = Integer.MAX_VALUE;

    private int lastMarked = -1;

    /** The clock, in two fields, so that a step allocates nothing. */
    private long ticks;

    private int step;
    private long scheduled;
    private long fired;

    public LogicalTime now() {
        return new LogicalTime(ticks, step);
    }

    public long ticks() {
        return ticks;
    }

    public long fired() {
        return fired;
    }

    /** Adds an activity, and returns its handle for {@link #markForScan}. Activities are tried in the order added. */
    public int register(Activity activity) {
        if (registered == activities.length) {
            activities = Arrays.copyOf(activities, 2 * registered);
            marked = Arrays.copyOf(marked, 2 * marked.length);
        }
        activities[registered] = activity;
        return registered++;
    }

    /** Makes the next C phase try an activity, because the activity's conditions have changed. */
    public void markForScan(int activity) {
        int word = activity >>> 6;
        marked[word] |= 1L << activity;
        firstMarked = Math.min(firstMarked, word);
        lastMarked = Math.max(lastMarked, word);
    }

    /** Schedules an event. Events with the same time fire in the order in which they were scheduled. */
    public void schedule(Event event, LogicalTime time) {
        schedule(event, time.ticks(), time.step(), scheduled++);
    }

    /** Schedules an event for step 0 of the tick that is {@code delay} ticks from now. The delay must be positive. */
    public void scheduleAfter(Event event, long delay) {
        schedule(event, ticks + delay, 0, scheduled++);
    }

    /**
     * Schedules an arrival over a link. Simultaneous arrivals fire in order of link and sequence number, however early
     * each became known. No other kind of event uses an arrival step, so the two kinds of order never mix.
     */
    public void schedule(Event event, Arrival arrival) {
        schedule(
                event,
                arrival.time().ticks(),
                arrival.time().step(),
                ((long) arrival.link().rank() << SEQUENCE_BITS) + arrival.sequence());
    }

    private void schedule(Event event, long at, int atStep, long order) {
        event.ticks = at;
        event.step = atStep;
        event.order = order;
        events.add(event);
    }

    /** Moves an entity to its next block in this round, after the entities that arrive over links. */
    public void move(MovableEvent event) {
        moves.add(event);
    }

    public LogicalTime nextTime() {
        Event event = events.first();
        LogicalTime next = event == null ? LogicalTime.NEVER : new LogicalTime(event.ticks, event.step);
        return hasWorkInRound() ? LogicalTime.min(next, Rounds.arrival(now(), 0)) : next;
    }

    /** Runs whole steps up to and including {@code horizon}. It asks {@code shouldStop} after each step. */
    public void run(LogicalTime horizon, BooleanSupplier shouldStop) {
        while (moveClock(horizon)) {
            fireDueEvents();
            if (Rounds.isArrivalStep(now())) {
                completeMoves();
                startWork();
            }
            if (shouldStop.getAsBoolean()) {
                return;
            }
        }
    }

    private boolean hasWorkInRound() {
        return moves.size() > 0 || lastMarked >= 0;
    }

    /** The A phase. Moves the clock to {@link #nextTime} unless that is beyond the horizon, and returns whether it did. */
    private boolean moveClock(LogicalTime horizon) {
        Event event = events.first();
        if (hasWorkInRound()) {
            int arrival = Rounds.arrival(now(), 0).step();
            return moveClock(
                    ticks, event != null && event.ticks == ticks ? Math.min(event.step, arrival) : arrival, horizon);
        }
        return event != null && moveClock(event.ticks, event.step, horizon);
    }

    private boolean moveClock(long toTicks, int toStep, LogicalTime horizon) {
        if (toTicks > horizon.ticks() || (toTicks == horizon.ticks() && toStep > horizon.step())) {
            return false;
        }
        ticks = toTicks;
        step = toStep;
        return true;
    }

    private void fireDueEvents() {
        for (Event event = events.takeDue(ticks, step); event != null; event = events.takeDue(ticks, step)) {
            fired++;
            event.count.increment();
            event.fire();
        }
    }

    private void completeMoves() {
        while (moves.size() > 0) {
            ((MovableEvent) moves.remove()).completeMove();
        }
    }

    /** The C phase. One pass is enough, because an activity never marks one that was registered before it. */
    private void startWork() {
        for (int word = firstMarked; word <= lastMarked; word++) {
            for (long bits = marked[word]; bits != 0; bits = marked[word]) {
                marked[word] = bits & (bits - 1);
                activities[word * Long.SIZE + Long.numberOfTrailingZeros(bits)].attempt();
            }
        }
        firstMarked = Integer.MAX_VALUE;
        lastMarked = -1;
    }
}
