package io.tandemsim.csp.internal.adapter.jaamsim;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.concurrent.atomic.AtomicLong;

/**
 * JaamSim's event list and clock, in the model's ticks. This class holds all use of the private members of JaamSim's {@code EventManager}.
 * Its public methods cannot stop at the end of an instant without several changes of thread, and in older releases not at all.
 *
 * <p>Only {@link #now} and {@link #pause} may be called from outside while the model runs.
 */
final class EventList {
    /** Of events at one tick, those with the lowest number go first. JaamSim's own are from 0 to 99. */
    static final int FIRST = 0;

    static final int AFTER_ALL_OTHERS = 100;

    private final Object manager;
    private final AtomicLong clock;
    private final Object tree;
    private final Collection<?> conditions;
    private final Method nextNode;
    private final Method evaluateConditions;
    private final Field nodeTick;
    private final Field nodePriority;
    private final Field targetTick;

    EventList(LoadedModel loaded) {
        this.manager = Reflection.call(loaded.model, "getEventManager");
        this.clock = (AtomicLong) member("currentTick");
        this.tree = member("eventTree");
        this.conditions = (Collection<?>) member("condEvents");
        this.nextNode = Reflection.method(tree.getClass(), "getNextNode");
        this.evaluateConditions = Reflection.method(manager.getClass(), "evaluateConditions");
        this.nodeTick = Reflection.field(nextNode.getReturnType(), "schedTick");
        this.nodePriority = Reflection.field(nextNode.getReturnType(), "priority");
        this.targetTick = Reflection.field(manager.getClass(), "targetTick");
    }

    void listen(Object timeListener) {
        Reflection.run(manager, "setTimeListener", timeListener);
    }

    long now() {
        return clock.get();
    }

    /** Moves the clock over ticks at which nothing happens, forwards or back. */
    void setClock(long tick) {
        clock.set(tick);
    }

    /** The list must not be empty. */
    long nextTick() {
        return (long) ofNextEvent(nodeTick);
    }

    int nextPriority() {
        return (int) ofNextEvent(nodePriority);
    }

    /** The event goes after those that have the same tick and priority. */
    void schedule(long tick, int priority, Object event) {
        Reflection.run(manager, "scheduleProcessExternal", tick - now(), priority, true, event, null);
    }

    /** Tests what the model waits for, as JaamSim does before it moves its clock. Each condition that holds becomes an event. */
    void testConditions() {
        if (!conditions.isEmpty()) {
            Reflection.apply(evaluateConditions, manager);
        }
    }

    /** Has one of JaamSim's threads run the events before a tick, which must be later than the clock, and then set the clock to it. */
    void resume(long before) {
        if (Reflection.hasMethod(manager, "resumeTicks")) {
            Reflection.run(manager, "resumeTicks", before, false, false);
        } else {
            Reflection.run(manager, "resume", before);
        }
    }

    /** From within an event, changes the tick that was given to {@link #resume}. */
    void stopBefore(long tick) {
        Reflection.set(targetTick, manager, tick);
    }

    /** Stops the model after the event that it is running. */
    void pause() {
        Reflection.run(manager, "pause");
    }

    boolean isRunning() {
        return (boolean) Reflection.call(manager, "isRunning");
    }

    private Object ofNextEvent(Field field) {
        return requireNonNull(Reflection.get(field, requireNonNull(Reflection.apply(nextNode, tree))));
    }

    private Object member(String name) {
        return requireNonNull(Reflection.get(Reflection.field(manager.getClass(), name), manager));
    }
}
