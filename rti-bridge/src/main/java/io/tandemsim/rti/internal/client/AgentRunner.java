package io.tandemsim.rti.internal.client;

import io.tandemsim.rti.Agent;
import io.tandemsim.rti.internal.net.ReadingThread;
import io.tandemsim.rti.internal.thread.Daemons;
import io.tandemsim.rti.internal.thread.Uninterruptibly;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Runs one agent that is woken from the network. The agent works on the thread that read the message, and on one thread
 * at a time.
 */
public final class AgentRunner {
    /** How long the agent is given to stop once the federation is over. */
    private static final Duration GRACE = Duration.ofMillis(2200);

    private final Agent agent;
    private final CompletableFuture<Boolean> finished = new CompletableFuture<>();
    private final ReentrantLock working = new ReentrantLock();

    /**
     * The number of wakes not yet handled. The thread that raises it from zero does the work. Once the agent has ended
     * it stays above zero.
     */
    private final AtomicInteger wakes = new AtomicInteger(1);

    private volatile @Nullable Thread worker;

    public AgentRunner(Agent agent) {
        this.agent = agent;
    }

    /** Starts the agent, and returns a future that completes when the agent finishes or fails. */
    public CompletableFuture<Boolean> start() {
        Daemons.start("federate", () -> work(() -> agent.start(this::wake)));
        return finished;
    }

    /** Lets no more work begin, interrupts any work in progress, and returns whether the agent has stopped. */
    public boolean stop() {
        finished.complete(false);
        Thread thread = worker;
        if (thread != null) {
            thread.interrupt();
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
            if (!ReadingThread.runInline(work)) {
                Daemons.start("federate", work);
            }
        }
    }

    private void work(Runnable first) {
        working.lock();
        worker = Thread.currentThread();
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
            worker = null;
            working.unlock();
        }
    }
}
