package io.tandemsim.rti.internal.thread;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Waits that are part of stopping, and so must not themselves be cut short. An interrupt is kept for the caller. */
public final class Uninterruptibly {
    /** A wait with no limit. */
    public static final Duration FOR_EVER = Duration.ofDays(36_500);

    /** A wait of at most so many nanoseconds, which returns whether the awaited thing has happened. */
    public interface TimedWait {
        boolean await(long nanos) throws InterruptedException;
    }

    private Uninterruptibly() {}

    /** Returns whether the awaited thing has happened within the limit. */
    public static boolean await(Duration limit, TimedWait wait) {
        long deadline = System.nanoTime() + limit.toNanos();
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return wait.await(deadline - System.nanoTime());
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Waits for a thread to end. It allocates nothing, so it works when memory has run out. */
    public static void join(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    public static void sleep(Duration time) {
        await(time, nanos -> {
            TimeUnit.NANOSECONDS.sleep(nanos);
            return true;
        });
    }
}
