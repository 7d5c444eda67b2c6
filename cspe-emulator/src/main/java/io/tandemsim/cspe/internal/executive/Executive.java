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
 * <p>The B phase spans the steps of a round up to its arrivals (see {@link Rounds}), so that entities from other federates can join it.
 * Nothing that one model does here depends on what else shares the event list, which is why a model behaves the same
 * alone as in a sequential run.
 */
public final class Executive {
    /** A link's rank takes the bits above these in an arrival's order, and its sequence number these. */
    private static final int SEQUENCE_BITS = 42;

    /** A conditional (C) activity: work that starts if its conditions hold. */
    public interface Activity {
        void attempt();
    }

    private final EventList events = new EventList();
    private final EventFifo moves = new EventFifo();
    private Activity[] activities = new Activity[Long.SIZE];
    private int registered;

    /** The activities whose conditions have changed, as bits. The rest need no scan. */
    private long[] prompted = new long[1];

    /** The first and last words of {@code prompted} that may have a bit set. */
    private int firstPrompted = Integer.MAX_VALUE;

    private int lastPrompted = -1;

    private LogicalTime now = LogicalTime.ZERO;
    private long ticks;
    private long scheduled;
    private long fired;

    public LogicalTime now() {
        return now;
    }

    public long ticks() {
        return ticks;
    }

    public long fired() {
        return fired;
    }

    /** Adds an activity, and returns the handle that prompts it. Activities are tried in the order added. */
    public int register(Activity activity) {
        if (registered == activities.length) {
            activities = Arrays.copyOf(activities, 2 * registered);
            prompted = Arrays.copyOf(prompted, 2 * prompted.length);
        }
        activities[registered] = activity;
        return registered++;
    }

    public void prompt(int activity) {
        int word = activity >>> 6;
        prompted[word] |= 1L << activity;
        firstPrompted = Math.min(firstPrompted, word);
        lastPrompted = Math.max(lastPrompted, word);
    }

    /** Events of one time fire in the order in which they were scheduled. */
    public void schedule(Event event, LogicalTime time) {
        schedule(event, time.ticks(), time.step(), scheduled++);
    }

    /** The same for the first step of a later instant. */
    public void scheduleAfter(Event event, long delay) {
        schedule(event, ticks + delay, 0, scheduled++);
    }

    /** Arrivals have their steps to themselves, and go by link and not by when they became known. */
    public void schedule(Event event, Arrival arrival) {
        schedule(
                event,
                arrival.time().ticks(),
                arrival.time().step(),
                ((long) arrival.link().rank() << SEQUENCE_BITS) + arrival.sequence());
    }

    private void schedule(Event event, long at, int step, long order) {
        event.ticks = at;
        event.step = step;
        event.order = order;
        events.add(event);
    }

    /** Has an item reach its next block in this round, after those that come over links. */
    public void move(MovableEvent event) {
        moves.add(event);
    }

    public LogicalTime nextTime() {
        Event event = events.first();
        LogicalTime next = event == null ? LogicalTime.NEVER : new LogicalTime(event.ticks, event.step);
        return moves.size() == 0 && lastPrompted < 0 ? next : LogicalTime.min(next, Rounds.arrival(now, 0));
    }

    /** Takes whole steps up to and including {@code horizon}, or until it has done {@code enough}. */
    public void run(LogicalTime horizon, BooleanSupplier enough) {
        for (LogicalTime next = nextTime(); !next.isAfter(horizon); next = nextTime()) {
            now = next;
            ticks = next.ticks();
            fireDueEvents();
            if (Rounds.isArrivalStep(now)) {
                completeMoves();
                startWork();
            }
            if (enough.getAsBoolean()) {
                return;
            }
        }
    }

    private void fireDueEvents() {
        int step = now.step();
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

    /** An activity prompts only those registered after it, so one pass is enough. */
    private void startWork() {
        for (int word = firstPrompted; word <= lastPrompted; word++) {
            for (long bits = prompted[word]; bits != 0; bits = prompted[word]) {
                prompted[word] = bits & (bits - 1);
                activities[word * Long.SIZE + Long.numberOfTrailingZeros(bits)].attempt();
            }
        }
        firstPrompted = Integer.MAX_VALUE;
        lastPrompted = -1;
    }
}
