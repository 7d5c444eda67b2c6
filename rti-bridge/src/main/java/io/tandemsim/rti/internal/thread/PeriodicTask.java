package io.tandemsim.rti.internal.thread;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Runs a task periodically on a background thread. If the task fails, the thread that created this object is
 * interrupted.
 */
public final class PeriodicTask implements AutoCloseable {
    private final Thread owner = Thread.currentThread();
    private final CountDownLatch closed = new CountDownLatch(1);
    private @Nullable RuntimeException failure;

    public PeriodicTask(Duration period, Runnable task) {
        Daemons.start("periodic", () -> {
            try {
                while (!closed.await(period.toMillis(), TimeUnit.MILLISECONDS)) {
                    task.run();
                }
            } catch (RuntimeException e) {
                fail(e);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
    }

    /**
     * Throws the task's failure, if it has had one. That failure is the real cause of whatever the interruption led to.
     */
    public synchronized void rethrow() {
        if (failure != null) {
            throw failure;
        }
    }

    @Override
    public synchronized void close() {
        closed.countDown();
        if (failure != null) {
            Thread.interrupted();
        }
    }

    private synchronized void fail(RuntimeException cause) {
        if (closed.getCount() > 0) {
            failure = cause;
            owner.interrupt();
        }
    }
}
