package io.tandemsim.rti.internal.client;

import io.tandemsim.rti.Agent;
import io.tandemsim.rti.internal.net.ReadingThread;
import io.tandemsim.rti.internal.thread.Daemons;
import io.tandemsim.rti.internal.thread.Uninterruptibly;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs one agent that is woken from the network. The agent works on the thread that read the message, and on one thread
 * at a time. If other agents depend on that thread too, it does so only while its turns are short.
 */
public final class AgentRunner {
    /** How long the agent is given to stop once the federation is over. */
    private static final Duration GRACE = Duration.ofMillis(2200);

    /** A turn of this length costs several times as much as waking another thread for it. */
    private static final long SHORT_TURN_NANOS = 200_000;

    private static final Executor THREADS = Executors.newCachedThreadPool(work -> Daemons.create("federate", work));

    private final Agent agent;
    private final BooleanSupplier sharesReader;
    private final CompletableFuture<Boolean> finished = new CompletableFuture<>();
    private final ReentrantLock working = new ReentrantLock();

    /**
     * The number of wakes not yet handled. The thread that raises it from zero does the work. Once the agent has ended
     * it stays above zero.
     */
    private final AtomicInteger wakes = new AtomicInteger(1);

    /** The thread is interrupted only under this lock, so that it takes no interrupt on to its next job. */
    private final Object workerLock = new Object();

    private @Nullable Thread worker;
    private volatile long lastTurnNanos;

    public AgentRunner(Agent agent, BooleanSupplier sharesReader) {
        this.agent = agent;
        this.sharesReader = sharesReader;
    }

    /** Starts the agent, and returns a future that completes when the agent finishes or fails. */
    public CompletableFuture<Boolean> start() {
        THREADS.execute(() -> work(() -> agent.start(this::wake)));
        return finished;
    }

    /** Lets no more work begin, interrupts any work in progress, and returns whether the agent has stopped. */
    public boolean stop() {
        finished.complete(false);
        synchronized (workerLock) {
            if (worker != null) {
                worker.interrupt();
            }
        }
        if (!Uninterruptibly.await(GRACE, nanos -> working.tryLock(nanos, TimeUnit.NANOSECONDS))) {
            return false;
        }
        working.unlock();
        return true;
    }

    private void wake() {
        if (wakes.getAndIncrement() == 0) {
            Runnable work = () -> work(() -> {});
            boolean holdsOthersUp = lastTurnNanos > SHORT_TURN_NANOS && sharesReader.getAsBoolean();
            if (holdsOthersUp || !ReadingThread.runInline(work)) {
                THREADS.execute(work);
            }
        }
    }

    private void work(Runnable first) {
        working.lock();
        setWorker(Thread.currentThread());
        long start = System.nanoTime();
        try {
            first.run();
            while (!finished.isDone()) {
                int answered = wakes.get();
                if (agent.work()) {
                    finished.complete(true);
                } else if (wakes.addAndGet(-answered) == 0) {
                    break;
                }
            }
        } catch (RuntimeException | Error e) {
            finished.completeExceptionally(e);
        } finally {
            lastTurnNanos = System.nanoTime() - start;
            setWorker(null);
            Thread.interrupted();
            working.unlock();
        }
    }

    private void setWorker(@Nullable Thread thread) {
        synchronized (workerLock) {
            worker = thread;
        }
    }
}
