package io.tandemsim.csp.internal.adapter.jaamsim;

import io.tandemsim.csp.FederationException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Runs a model through windows of its own ticks, with arrivals on the way. A whole window is one turn of JaamSim's thread.
 *
 * <p>Where the windows end cannot change what the model does, because of two rules:
 *
 * <ol>
 *   <li>A window ends with no event of ours. JaamSim tests its conditions after every instant that has an event, so one more event could
 *       change when a condition on the time comes true.
 *   <li>An arrival waits until its instant has no other event, and no condition holds. That is the state in which a window ends.
 * </ol>
 */
final class EventLoop implements AutoCloseable {
    /** What the loop tells of. Each method is called on JaamSim's thread. */
    interface Listener {
        /** The model has been initialised, and none of its blocks has started. */
        void initialised();

        /** The clock has come to a tick, whose events have not run yet. */
        void reached(long tick);

        /** JaamSim has ended its run. Returns whether the rest of that instant is to run all the same. */
        boolean ended(long tick);
    }

    /** Entities that arrive together, each as the code that puts it in the model. */
    private record Batch(long tick, List<Runnable> deliveries) {}

    private final LoadedModel loaded;
    private final EventList events;
    private final Listener listener;
    private final LongFunction<String> times;
    private final ModelThread thread;
    private final Object arrival;
    private final Deque<Batch> batches = new ArrayDeque<>();

    private int delivered;
    private long stopBefore;
    private long lastInstant;
    private boolean conditionsDue = true;
    private boolean started;
    private boolean over;
    private boolean failed;

    /** {@code times} words one of the model's ticks for the user. */
    EventLoop(
            LoadedModel loaded,
            Listener listener,
            LongFunction<String> times,
            Duration timeout,
            Consumer<Duration> stillComputing) {
        this.loaded = loaded;
        this.events = new EventList(loaded);
        this.listener = listener;
        this.times = times;
        this.thread = new ModelThread(timeout, events::now, stillComputing);
        this.arrival = loaded.classes.event(this::deliver);
    }

    /** Starts JaamSim's run, and holds it before its first event. */
    void start() {
        events.listen(loaded.classes.listener("events.EventTimeListener", this::hear));
        Object runListener = loaded.classes.listener("basicsim.RunListener", this::hear);
        await(() -> {
            if (Reflection.hasMethod(loaded.model, "setRunListener")) {
                Reflection.run(loaded.model, "setRunListener", runListener);
                Reflection.run(loaded.model, "start");
            } else if (Reflection.find(loaded.model, "start", runListener)
                    .filter(Boolean.FALSE::equals)
                    .isPresent()) {
                throw new FederationException("JaamSim will not start the model with the scenario's end and warm-up");
            }
        });
        started = true;
        events.schedule(0, EventList.FIRST, loaded.classes.event(listener::initialised));
        // With an empty list, JaamSim would stop without testing its conditions.
        events.schedule(Long.MAX_VALUE, EventList.FIRST, loaded.classes.event(() -> {}));
    }

    long now() {
        return events.now();
    }

    long nextTick() {
        return over ? Long.MAX_VALUE : events.nextTick();
    }

    /** Adds entities that arrive together. They must come no earlier than any before, and than the last event. */
    void addArrivals(long tick, List<Runnable> deliveries) {
        batches.add(new Batch(tick, deliveries));
        if (batches.size() == 1) {
            scheduleArrival();
        }
    }

    /** Runs every event up to and including a tick. */
    void runThrough(long tick) {
        stopBefore = tick + 1;
        if (nextTick() > tick) {
            return;
        }
        // JaamSim also stops when its run ends.
        while (!over && events.now() < stopBefore) {
            await(() -> events.resume(stopBefore));
        }
        conditionsDue = false;
        // The clock is now just past the window, but more entities may yet arrive at the window's last tick.
        events.setClock(lastInstant);
    }

    /** From within an event, ends the window with this tick if it was to go further. */
    void stopAfter(long tick) {
        if (tick + 1 < stopBefore) {
            stopBefore = tick + 1;
            events.stopBefore(stopBefore);
        }
    }

    /** Ends the run, so that the outputs can be read. Moves the clock on to a tick unless it is past that, and returns the clock. */
    long finishAt(long tick) {
        events.pause();
        if (!thread.comesToRest()) {
            throw new FederationException("its model does not stop, so its outputs cannot be read");
        }
        over = true;
        events.setClock(Math.max(tick, events.now()));
        return events.now();
    }

    /** Stops the model, and closes it unless it has hung. */
    @Override
    public void close() {
        try {
            events.pause();
            if (thread.comesToRest()) {
                loaded.close();
            }
        } catch (RuntimeException e) {
            // A model that has failed may be in no state to be closed, and its failure has been reported.
            if (!failed) {
                throw e;
            }
        } finally {
            thread.close();
        }
    }

    private void await(Runnable setGoing) {
        Throwable thrown = thread.run(setGoing);
        if (thrown != null) {
            failed = true;
            throw new FederationException(
                    "at time " + times.apply(events.now()) + ", "
                            + (thrown instanceof FederationException
                                    ? thrown.getMessage()
                                    : "JaamSim reports: " + LoadLog.describe(thrown)),
                    thrown);
        }
    }

    /** Takes the calls of JaamSim's two listeners. */
    private @Nullable Object hear(String call, Object[] arguments) {
        switch (call) {
            case "tickUpdate" -> advanced((long) arguments[0]);
            case "timeRunning" -> startedOrStopped();
            case "runEnded" -> over = !listener.ended(events.now());
            default -> thread.failed((Throwable) arguments[arguments.length - 1]);
        }
        return null;
    }

    private void startedOrStopped() {
        if (!events.isRunning()) {
            thread.stopped();
        } else if (started) {
            thread.started();
        } else {
            events.pause();
        }
    }

    private void advanced(long tick) {
        if (tick < stopBefore) {
            lastInstant = tick;
            conditionsDue = !batches.isEmpty()
                    && batches.element().tick() == tick
                    && events.nextPriority() != EventList.AFTER_ALL_OTHERS;
            listener.reached(tick);
        }
    }

    /** Each arrival is an event of its own, so the model has dealt with one entity before it gets the next. */
    private void deliver() {
        Batch batch = batches.element();
        if (delivered == 0 && conditionsDue) {
            events.testConditions();
            if (events.nextTick() == batch.tick()) {
                scheduleArrival();
                return;
            }
        }
        batch.deliveries().get(delivered++).run();
        conditionsDue = true;
        if (delivered == batch.deliveries().size()) {
            batches.remove();
            delivered = 0;
        }
        if (!batches.isEmpty()) {
            scheduleArrival();
        }
    }

    private void scheduleArrival() {
        events.schedule(batches.element().tick(), EventList.AFTER_ALL_OTHERS, arrival);
    }
}
