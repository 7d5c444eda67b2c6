package io.tandemsim.csp.internal.adapter.jaamsim;

import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.internal.adapter.CommonSettings;
import io.tandemsim.csp.internal.adapter.LongCall;
import io.tandemsim.csp.internal.adapter.ProcessorUse;
import io.tandemsim.rti.internal.thread.Daemons;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Hands control to the thread on which JaamSim runs a model's events, and waits until the model stops, fails or hangs. */
final class ModelThread implements AutoCloseable {
    private static final int CHECKS_IN_A_TIMEOUT = 8;
    private static final double LEAST_SHARE = 0.01;
    private static final Duration TIME_TO_STOP = Duration.ofSeconds(2);

    private final Duration timeout;
    private final LongSupplier clock;
    private final Consumer<Duration> stillComputing;
    private final Semaphore stops = new Semaphore(0);

    /**
     * JaamSim's threads never end, and each is a daemon only if the thread that made it is one. So the model is always set going from a
     * daemon. Otherwise it would keep the JVM alive.
     */
    private final ExecutorService daemon = Executors.newSingleThreadExecutor(task -> Daemons.create("jaamsim", task));

    private volatile @Nullable Thread runner;
    private volatile @Nullable Throwable failure;
    private boolean busy;

    /** {@code stillComputing} is told now and then how long the model has been at one tick of its {@code clock}. */
    ModelThread(Duration timeout, LongSupplier clock, Consumer<Duration> stillComputing) {
        this.timeout = timeout;
        this.clock = clock;
        this.stillComputing = stillComputing;
    }

    /** Runs code that sets the model going, and waits for it to stop. Returns what the model threw, if anything. */
    @Nullable
    Throwable run(Runnable setGoing) {
        busy = true;
        Runnable guarded = () -> {
            try {
                setGoing.run();
            } catch (RuntimeException | Error e) {
                failed(e);
            }
        };
        if (Thread.currentThread().isDaemon()) {
            guarded.run();
        } else {
            daemon.execute(guarded);
        }
        try {
            if (!awaitStop()) {
                awaitWhileWorking();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new FederationException("the run was stopped", e);
        }
        busy = false;
        return failure;
    }

    /** JaamSim's thread calls this as it begins. */
    void started() {
        runner = Thread.currentThread();
    }

    void stopped() {
        stops.release();
    }

    void failed(Throwable thrown) {
        if (failure == null) {
            failure = thrown;
        }
        stops.release();
    }

    /** Whether the model is at rest, or soon comes to rest after a pause. If not, it holds its lock, and must be left alone. */
    boolean comesToRest() {
        boolean interrupted = Thread.interrupted();
        try {
            busy = busy && !stops.tryAcquire(TIME_TO_STOP.toNanos(), TimeUnit.NANOSECONDS);
            return !busy;
        } catch (InterruptedException e) {
            interrupted = true;
            return false;
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @Override
    public void close() {
        daemon.shutdownNow();
    }

    private boolean awaitStop() throws InterruptedException {
        return stops.tryAcquire(timeout.toNanos() / CHECKS_IN_A_TIMEOUT, TimeUnit.NANOSECONDS);
    }

    private void awaitWhileWorking() throws InterruptedException {
        ProcessorUse use = new ProcessorUse(this::processorTime, LEAST_SHARE);
        LongCall watch = new LongCall(timeout, stillComputing);
        long tick = clock.getAsLong();
        while (!awaitStop()) {
            boolean computed = use.hasComputed();
            if (clock.getAsLong() != tick) {
                tick = clock.getAsLong();
                watch = new LongCall(timeout, stillComputing);
            } else if (computed) {
                watch.worked();
            } else if (watch.isHung()) {
                throw new FederationException(CommonSettings.noAnswer(timeout));
            }
        }
    }

    /** On Java 25, JaamSim's threads are virtual and have no processor time of their own. One that can run then counts as computing. */
    private Map<Long, Long> processorTime() {
        Thread thread = runner;
        if (thread == null) {
            return Map.of();
        }
        long used = ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId());
        return used < 0 && thread.getState() != Thread.State.RUNNABLE
                ? Map.of()
                : Map.of(thread.getId(), used < 0 ? System.nanoTime() : used);
    }
}
