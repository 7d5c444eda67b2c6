package io.tandemsim.cspe;

import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Rounds;
import io.tandemsim.rti.LogicalTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;

/**
 * Tocher's three-phase executive. The A phase moves the clock to the next event. The B phase fires every event that is
 * due and moves entities to their next blocks. The C phase then starts whatever work can start.
 *
 * <p>The B phase spans the steps of a round up to its arrivals (see {@link Rounds}), so that entities from other federates can join it.
 * Nothing that one model does here depends on what else shares the event list, which is why a model behaves the same
 * alone as in a sequential run.
 */
final class Executive {
    /** A link's rank takes the bits above these in an arrival's order, and its sequence number these. */
    private static final int SEQUENCE_BITS = 42;

    /** A conditional (C) activity: work that starts if its conditions hold. */
    interface Activity {
        void attempt();
    }

    private final PriorityQueue<Event> events = new PriorityQueue<>();
    private final Deque<Item> moves = new ArrayDeque<>();
    private final List<Activity> activities = new ArrayList<>();

    /** The activities whose conditions have changed. The rest need no scan. */
    private final BitSet prompted = new BitSet();

    private LogicalTime now = LogicalTime.ZERO;
    private long scheduled;
    private long fired;

    LogicalTime now() {
        return now;
    }

    long fired() {
        return fired;
    }

    /** Adds an activity, and returns the handle that prompts it. Activities are tried in the order added. */
    int register(Activity activity) {
        activities.add(activity);
        return activities.size() - 1;
    }

    void prompt(int activity) {
        prompted.set(activity);
    }

    /** Events of one time fire in the order in which they were scheduled. */
    void schedule(Event event, LogicalTime time) {
        event.time = time;
        event.order = scheduled++;
        events.add(event);
    }

    /** Arrivals have their steps to themselves, and go by link and not by when they became known. */
    void schedule(Event event, Arrival arrival) {
        event.time = arrival.time();
        event.order = ((long) arrival.link().rank() << SEQUENCE_BITS) + arrival.sequence();
        events.add(event);
    }

    /** Has an item reach its next block in this round, after those that come over links. */
    void move(Item item) {
        moves.add(item);
    }

    LogicalTime nextTime() {
        Event event = events.peek();
        LogicalTime next = event == null ? LogicalTime.NEVER : event.time;
        return moves.isEmpty() && prompted.isEmpty() ? next : LogicalTime.min(next, Rounds.arrival(now, 0));
    }

    /** Takes whole steps up to and including {@code horizon}, or until it has done {@code enough}. */
    void run(LogicalTime horizon, BooleanSupplier enough) {
        for (LogicalTime next = nextTime(); !next.isAfter(horizon); next = nextTime()) {
            now = next;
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
        for (Event event = events.peek(); event != null && event.time.equals(now); event = events.peek()) {
            events.remove();
            fired++;
            event.site.countEvent();
            event.fire();
        }
    }

    private void completeMoves() {
        for (Item item = moves.poll(); item != null; item = moves.poll()) {
            item.nextBlock().offer(item);
        }
    }

    /** An activity prompts only those registered after it, so one pass is enough. */
    private void startWork() {
        for (int i = prompted.nextSetBit(0); i >= 0; i = prompted.nextSetBit(i + 1)) {
            prompted.clear(i);
            activities.get(i).attempt();
        }
    }
}
