package io.tandemsim.rti.internal.hla;

import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.HlaPlan;
import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.RtiException;
import io.tandemsim.rti.internal.backend.AdvanceRequest;
import io.tandemsim.rti.internal.backend.Callback;
import io.tandemsim.rti.internal.backend.FederateServices;
import io.tandemsim.rti.internal.backend.Regulation;
import io.tandemsim.rti.internal.hla.binding.HlaException;
import io.tandemsim.rti.internal.hla.binding.RtiAmbassador;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A federate's services on an IEEE 1516e RTI. Two threads use it under one lock: the federate's own, and one that sends
 * its heartbeats during a long event.
 */
final class HlaServices implements FederateServices {
    private final ReentrantLock lock = new ReentrantLock(true);
    private final HlaPlan plan;
    private final RtiAmbassador rti;
    private final HlaClock clock;
    private final HlaCallbackRouter router;
    private final HlaSupervisor supervisor;
    private final JoinLock joinLock;
    private final Runnable wake;

    /** The least lookahead of any class published. HLA has one for the whole federate. */
    private long classLookahead = Long.MAX_VALUE;

    private long federateLookahead = Long.MAX_VALUE;
    private @Nullable RuntimeException failure;
    private boolean resigned;

    HlaServices(
            HlaPlan plan,
            RtiAmbassador rti,
            HlaClock clock,
            HlaCallbackRouter router,
            HlaSupervisor supervisor,
            JoinLock joinLock,
            Runnable wake) {
        this.plan = plan;
        this.rti = rti;
        this.clock = clock;
        this.router = router;
        this.supervisor = supervisor;
        this.joinLock = joinLock;
        this.wake = wake;
    }

    /** Waits until there are callbacks to evoke. */
    void await() throws InterruptedException {
        while (locked(() -> router.callbacks.isEmpty())) {
            if (locked(supervisor::hasStarted)) {
                run(() -> evokeAndProceed(rti::evokeOne));
            } else {
                pollBeforeStart();
            }
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
        }
    }

    /**
     * Evokes callbacks and sends heartbeats while the federate's own thread is busy. It throws if the federation has
     * failed.
     */
    void keepAlive() {
        if (lock.tryLock()) {
            try {
                if (!resigned && supervisor.hasStarted()) {
                    run(() -> evokeAndProceed(() -> rti.evokeFor(Duration.ZERO)));
                }
            } finally {
                lock.unlock();
            }
        }
    }

    /** Tells the other federates why this one is leaving, and resigns, as far as the RTI still allows. */
    void abandon(String reason) {
        lock.lock();
        try {
            if (!resigned) {
                resigned = true;
                HlaException.quietly(() -> supervisor.sendFailure(reason));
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
            // The results are complete, so a failure to resign does not matter.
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
                supervisor.end();
            }
            rti.achievePoint(label);
        });
    }

    @Override
    public void publish(InteractionClass type, long lookahead) {
        setLookaheads(Math.min(classLookahead, lookahead), federateLookahead);
        run(() -> rti.publish(type.name(), type.parameters()));
    }

    @Override
    public void subscribe(InteractionClass type) {
        run(() -> {
            router.subscriptions.put(type.name(), type);
            rti.subscribe(type.name(), type.parameters());
        });
    }

    @Override
    public void send(List<Interaction> interactions) {
        run(() -> interactions.forEach(clock::send));
    }

    @Override
    public LogicalTime enableRegulation(Regulation regulation) {
        changeRegulation(regulation);
        return LogicalTime.ZERO;
    }

    /**
     * On the RTI every federate keeps regulating, so that none falls behind. A federate that sends nothing gets a
     * larger lookahead instead.
     */
    @Override
    public void changeRegulation(@Nullable Regulation regulation) {
        setLookaheads(classLookahead, regulation == null ? Long.MAX_VALUE : regulation.lookahead());
    }

    /**
     * Waits for the RTI's confirming callback, because until then interactions would arrive without their timestamps.
     */
    @Override
    public void enableConstraint() {
        run(clock::constrain);
        while (!locked(clock::isConfirmed)) {
            pollBeforeStart();
        }
    }

    @Override
    public void enableHorizons() {
        run(clock::enableHorizons);
    }

    @Override
    public void request(List<Interaction> interactions, AdvanceRequest advance) {
        if (advance.time().ticks() > plan.end()) {
            throw new RtiException(
                    RtiException.Reason.INVALID_LOGICAL_TIME,
                    "a federate asked to advance to " + advance.time() + ", but the federation ends at tick "
                            + plan.end());
        }
        run(() -> {
            interactions.forEach(clock::send);
            clock.request(advance);
            proceed();
        });
    }

    @Override
    public LogicalTime galt() {
        return locked(clock::galt);
    }

    @Override
    public LogicalTime lits() {
        return locked(clock::lits);
    }

    @Override
    public List<Callback> poll() {
        return locked(() -> {
            List<Callback> waiting = List.copyOf(router.callbacks);
            router.callbacks.clear();
            return waiting;
        });
    }

    private void setLookaheads(long byClass, long byFederate) {
        long lookahead = Math.max(byClass, byFederate);
        if (lookahead == 0 || locked(() -> clock.hasPromisedMoreThan(lookahead))) {
            throw new RtiException(
                    RtiException.Reason.INVALID_LOOKAHEAD,
                    "on an IEEE 1516e RTI, lookahead must be more than zero, and cannot shrink once time has started");
        }
        run(() -> clock.setLookahead(lookahead));
        classLookahead = byClass;
        federateLookahead = byFederate;
    }

    /**
     * Polls under the join lock until all have joined. Portico loses timestamp order for a federate that is sent
     * anything while it joins.
     */
    private void pollBeforeStart() {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        Runnable poll = () -> run(() -> evokeAndProceed(() -> rti.evokeFor(Duration.ZERO)));
        if (locked(supervisor::haveAllJoined)) {
            poll.run();
        } else {
            joinLock.runExclusively(poll);
        }
    }

    private void evokeAndProceed(Runnable evoke) {
        evoke.run();
        supervisor.supervise(router.callbacks);
        proceed();
    }

    private void proceed() {
        clock.proceed(router.callbacks);
        if (!router.callbacks.isEmpty()) {
            wake.run();
        }
    }

    private void run(Runnable action) {
        locked(() -> {
            action.run();
            return this;
        });
    }

    /** Runs an action under the lock. The first failure is final, and both threads get it. */
    private <T> T locked(Supplier<T> action) {
        lock.lock();
        try {
            if (failure != null) {
                throw failure;
            }
            return action.get();
        } catch (HlaException e) {
            failure = supervisor.explain(e);
            throw failure;
        } catch (AbortedException | RefusedException e) {
            failure = e;
            throw e;
        } finally {
            lock.unlock();
        }
    }
}
