import java.util.ArrayDeque;
import java.util.Queue;
import java.util.TreeMap;

/** A clock and a list of future events. If you have a simulation library, its own take the place of these. */
final class EventList {
    private final TreeMap<Double, Queue<Runnable>> events = new TreeMap<>();
    private double now;

    double now() {
        return now;
    }

    /** Events of the same time run in the order in which they were scheduled. */
    void after(double delay, Runnable event) {
        events.computeIfAbsent(now + delay, time -> new ArrayDeque<>()).add(event);
    }

    double nextTime() {
        return events.isEmpty() ? Double.POSITIVE_INFINITY : events.firstKey();
    }

    /** Runs every event up to and including a time, and leaves the clock there. */
    void runThrough(double time) {
        while (nextTime() <= time) {
            now = nextTime();
            Runnable event = events.get(now).remove();
            if (events.get(now).isEmpty()) {
                events.remove(now);
            }
            event.run();
        }
        now = time;
    }
}
