package io.tandemsim.rti.internal.hla;

import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.HlaPlan;
import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.RtiException;
import io.tandemsim.rti.internal.backend.Advance;
import io.tandemsim.rti.internal.backend.Callback;
import io.tandemsim.rti.internal.backend.Membership;
import io.tandemsim.rti.internal.backend.Promise;
import io.tandemsim.rti.internal.hla.binding.Ambassador;
import io.tandemsim.rti.internal.hla.binding.HlaException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A federate's place in a federation on an IEEE 1516e RTI. Two threads use it, one at a time: the federate's own, and one
 * that keeps up its signs of life during a long event.
 */
final class HlaMembership implements Membership {
    private final ReentrantLock lock = new ReentrantLock(true);
    private final HlaPlan plan;
    private final Ambassador rti;
    private final HlaClock clock;
    private final HlaEvents events;
    private final HlaWatch watch;
    private final Runnable wake;

    /** The least lookahead of any class published. HLA has one for the whole federate. */
    private long classLookahead = Long.MAX_VALUE;

    private long federateLookahead = Long.MAX_VALUE;
    private @Nullable RuntimeException failure;
    private boolean resigned;

    HlaMembership(HlaPlan plan, Ambassador rti, HlaClock clock, HlaEvents events, HlaWatch watch, Runnable wake) {
        this.plan = plan;
        this.rti = rti;
        this.clock = clock;
        this.events = events;
        this.watch = watch;
        this.wake = wake;
    }

    /** Waits until there are callbacks to evoke. */
    void await() throws InterruptedException {
        while (ask(() -> events.callbacks.isEmpty())) {
            if (ask(watch::hasStarted)) {
                run(() -> attend(rti::evokeOne));
            } else {
                attendBeforeStart();
            }
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
        }
    }

    /** Does the waiting federate's chores for one that is busy. It throws if the federation has failed. */
    void pulse() {
        if (lock.tryLock()) {
            try {
                if (!resigned && watch.hasStarted()) {
                    run(() -> attend(() -> rti.evokeFor(Duration.ZERO)));
                }
            } finally {
                lock.unlock();
            }
        }
    }

    /** Tells the others why this federate is going, and resigns, as far as the RTI still allows. */
    void abandon(String reason) {
        lock.lock();
        try {
            if (!resigned) {
                resigned = true;
                HlaException.quietly(() -> watch.sendFailure(reason));
                HlaException.quietly(rti::resign);
            }
        } finally {
            lock.unlock();
        }
    }

    @Override
    public void resign() {
        run(() -> {
            resigned = true;
            // The results are complete, whatever the RTI makes of the parting.
            HlaException.quietly(rti::resign);
        });
    }

    @Override
    public void registerSynchronizationPoint(String label) {
        run(() -> rti.registerPoint(label));
    }

    @Override
    public void achieveSynchronizationPoint(String label) {
        run(() -> {
            if (label.equals(Roster.END)) {
                watch.end();
            }
            rti.achievePoint(label);
        });
    }

    @Override
    public void publish(InteractionClass type, long lookahead) {
        promise(Math.min(classLookahead, lookahead), federateLookahead);
        run(() -> rti.publish(type.name(), type.parameters()));
    }

    @Override
    public void subscribe(InteractionClass type) {
        run(() -> {
            events.subscriptions.put(type.name(), type);
            rti.subscribe(type.name(), type.parameters());
        });
    }

    @Override
    public void send(List<Interaction> interactions) {
        run(() -> interactions.forEach(clock::send));
    }

    @Override
    public LogicalTime enableRegulation(Promise promise) {
        changePromise(promise);
        return LogicalTime.ZERO;
    }

    /** On the RTI every federate regulates, so that none falls behind. One that sends nothing just promises more. */
    @Override
    public void changePromise(@Nullable Promise promise) {
        promise(classLookahead, promise == null ? Long.MAX_VALUE : promise.lookahead());
    }

    /** The standard answers with a callback, and until then interactions would lose their timestamps. */
    @Override
    public void enableConstraint() {
        run(clock::constrain);
        while (!ask(clock::isConfirmed)) {
            attendBeforeStart();
        }
    }

    @Override
    public void enableHorizons() {
        run(clock::enableHorizons);
    }

    @Override
    public void request(List<Interaction> interactions, Advance advance) {
        if (advance.time().ticks() > plan.end()) {
            throw new RtiException(
                    RtiException.Reason.INVALID_LOGICAL_TIME, advance.time() + " is beyond the federation's end");
        }
        run(() -> {
            interactions.forEach(clock::send);
            clock.request(advance);
            proceed();
        });
    }

    @Override
    public LogicalTime galt() {
        return ask(clock::galt);
    }

    @Override
    public LogicalTime lits() {
        return ask(clock::lits);
    }

    @Override
    public List<Callback> poll() {
        return ask(() -> {
            List<Callback> waiting = List.copyOf(events.callbacks);
            events.callbacks.clear();
            return waiting;
        });
    }

    private void promise(long byClass, long byFederate) {
        long lookahead = Math.max(byClass, byFederate);
        if (lookahead == 0 || ask(() -> clock.hasPromisedMoreThan(lookahead))) {
            throw new RtiException(
                    RtiException.Reason.INVALID_LOOKAHEAD,
                    "on an IEEE 1516e RTI, lookahead must be more than zero, and cannot shrink once time has started");
        }
        run(() -> clock.promise(lookahead));
        classLookahead = byClass;
        federateLookahead = byFederate;
    }

    /** Portico loses timestamp order for a federate that is sent anything in the midst of joining. */
    private void attendBeforeStart() {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        Runnable look = () -> run(() -> attend(() -> rti.evokeFor(Duration.ZERO)));
        if (ask(watch::haveAllJoined)) {
            look.run();
        } else {
            Turnstile.pass(plan.federation(), look);
        }
    }

    private void attend(Runnable evoke) {
        evoke.run();
        watch.attend(events.callbacks);
        proceed();
    }

    private void proceed() {
        clock.proceed(events.callbacks);
        if (!events.callbacks.isEmpty()) {
            wake.run();
        }
    }

    private void run(Runnable action) {
        ask(() -> {
            action.run();
            return this;
        });
    }

    /** The first failure is final, and both threads get it. */
    private <T> T ask(Supplier<T> question) {
        lock.lock();
        try {
            if (failure != null) {
                throw failure;
            }
            return question.get();
        } catch (HlaException e) {
            failure = watch.explain(e);
            throw failure;
        } catch (AbortedException | RefusedException e) {
            failure = e;
            throw e;
        } finally {
            lock.unlock();
        }
    }
}
