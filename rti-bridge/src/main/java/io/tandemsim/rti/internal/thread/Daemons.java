package io.tandemsim.rti.internal.thread;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;

/** Background threads, none of which may keep the JVM alive. */
public final class Daemons {
    private Daemons() {}

    public static Thread create(String name, Runnable work) {
        Thread thread = new Thread(work, "tandem-" + name);
        thread.setDaemon(true);
        return thread;
    }

    public static Thread start(String name, Runnable work) {
        Thread thread = create(name, work);
        thread.start();
        return thread;
    }

    /** Runs a quick action that cannot block, after a delay. */
    public static void after(Duration delay, Runnable action) {
        CompletableFuture.delayedExecutor(delay.toNanos(), TimeUnit.NANOSECONDS, Runnable::run)
                .execute(action);
    }

    /** Interrupts a pool's tasks, and waits until they have all ended. An interrupt does not end the wait. */
    public static void stop(ExecutorService threads) {
        threads.shutdownNow();
        Uninterruptibly.await(Uninterruptibly.FOR_EVER, nanos -> threads.awaitTermination(nanos, TimeUnit.NANOSECONDS));
    }

    public static void closeQuietly(Closeable socket) {
        try {
            socket.close();
        } catch (IOException e) {
            // Nothing more can be done to close it.
        }
    }
}
