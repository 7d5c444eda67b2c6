package io.tandemsim.rti.internal.server;

import io.tandemsim.rti.internal.thread.Daemons;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** The one thread that owns a {@link FederationManager}'s state. Tasks that are handed to it after its end are dropped. */
final class ManagerThread implements Executor {
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(work -> Daemons.create("manager", work));
    private final Consumer<Runnable> runner;

    /** {@code runner} runs each task, and must deal with its failure. */
    ManagerThread(Consumer<Runnable> runner) {
        this.runner = runner;
    }

    @Override
    public void execute(Runnable task) {
        after(0, task);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The runner reports a task's failure.
    void after(long nanos, Runnable task) {
        try {
            thread.schedule(() -> runner.accept(task), nanos, TimeUnit.NANOSECONDS);
        } catch (RejectedExecutionException closed) {
            // The federation is over, and every connection has been ended.
        }
    }

    /** Seconds are counted and not read off a clock, so a pause of this process uses up nobody's time. */
    @SuppressWarnings("FutureReturnValueIgnored") // The runner reports a task's failure.
    void everySecond(Runnable task) {
        thread.scheduleWithFixedDelay(() -> runner.accept(task), 1, 1, TimeUnit.SECONDS);
    }

    boolean isStopped() {
        return thread.isShutdown();
    }

    void stop() {
        thread.shutdownNow();
    }
}
