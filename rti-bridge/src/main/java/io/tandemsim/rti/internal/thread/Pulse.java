package io.tandemsim.rti.internal.thread;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Runs a chore a few times a second beside the thread that made it, and interrupts that thread if the chore fails. */
public final class Pulse implements AutoCloseable {
    private final Thread owner = Thread.currentThread();
    private final CountDownLatch closed = new CountDownLatch(1);
    private @Nullable RuntimeException failure;

    public Pulse(Duration period, Runnable chore) {
        Daemons.start("pulse", () -> {
            try {
                while (!closed.await(period.toMillis(), TimeUnit.MILLISECONDS)) {
                    chore.run();
                }
            } catch (RuntimeException e) {
                fail(e);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
    }

    /** Throws the chore's failure, if it has had one. It is the cause of whatever the interruption led to. */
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
