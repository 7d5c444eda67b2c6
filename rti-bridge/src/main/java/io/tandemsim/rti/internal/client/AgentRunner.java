package io.tandemsim.rti.internal.client;

import io.tandemsim.rti.Agent;
import io.tandemsim.rti.internal.net.ReadingThread;
import io.tandemsim.rti.internal.thread.Daemons;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Runs one agent whose wakes come from the network. It works on the thread that brought the news, one at a time. */
public final class AgentRunner {
    /** How long the agent is given to stop once the federation is over. */
    private static final Duration GRACE = Duration.ofMillis(1500);

    private final Agent agent;
    private final CompletableFuture<Boolean> finished = new CompletableFuture<>();
    private final ReentrantLock working = new ReentrantLock();

    /** Wakes not yet answered. Whoever raises it from zero does the work; an agent that is over leaves it raised. */
    private final AtomicInteger wakes = new AtomicInteger(1);

    private volatile @Nullable Thread worker;

    public AgentRunner(Agent agent) {
        this.agent = agent;
    }

    /** Starts the agent, and returns what tells of its end. */
    public CompletableFuture<Boolean> start() {
        Daemons.start("federate", () -> work(() -> agent.start(this::wake)));
        return finished;
    }

    /** Lets no more work begin, interrupts any that is going on, and says whether it has stopped. */
    public boolean stop() throws InterruptedException {
        finished.complete(false);
        Thread thread = worker;
        if (thread != null) {
            thread.interrupt();
        }
        if (!working.tryLock(GRACE.toNanos(), TimeUnit.NANOSECONDS)) {
            return false;
        }
        working.unlock();
        return true;
    }

    private void wake() {
        if (wakes.getAndIncrement() == 0) {
            Runnable work = () -> work(() -> {});
            if (!ReadingThread.borrow(work)) {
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
