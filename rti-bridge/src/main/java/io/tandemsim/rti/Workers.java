package io.tandemsim.rti;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Runs agents on a few shared threads. An agent takes a thread only when it has been woken. */
public final class Workers {
    private final ForkJoinPool pool;
    private final List<Task> tasks = new ArrayList<>();
    private final CompletableFuture<Void> quiet = new CompletableFuture<>();

    /** Tasks that are queued or running, and one more until the run starts. */
    private final AtomicInteger active = new AtomicInteger(1);

    private Workers(int threads) {
        pool = new ForkJoinPool(threads, ForkJoinPool.defaultForkJoinWorkerThreadFactory, null, true);
    }

    /**
     * Starts every agent, runs {@code whenStarted}, and then works until all have finished. The first exception from an
     * agent stops the rest and is thrown here, once none is running.
     *
     * @throws StallException if all go quiet before they finish; agents must be woken only by each other
     */
    public static void run(List<? extends Agent> agents, int threads, Runnable whenStarted)
            throws InterruptedException {
        Workers workers = new Workers(Math.max(1, Math.min(threads, agents.size())));
        try {
            agents.forEach(workers::add);
            whenStarted.run();
            workers.runToEnd();
        } finally {
            workers.quiet.complete(null);
            workers.pool.shutdown();
            workers.pool.awaitTermination(1, TimeUnit.MINUTES);
        }
    }

    private void add(Agent agent) {
        Task task = new Task(agent);
        tasks.add(task);
        agent.start(task::wake);
    }

    private void runToEnd() throws InterruptedException {
        active.addAndGet(tasks.size());
        tasks.forEach(pool::execute);
        goIdle();
        try {
            quiet.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        }
        List<String> waits = tasks.stream()
                .filter(task -> !task.finished)
                .map(task -> task.agent.describeWait())
                .toList();
        if (!waits.isEmpty()) {
            throw new StallException(waits);
        }
    }

    private void goIdle() {
        if (active.decrementAndGet() == 0) {
            quiet.complete(null);
        }
    }

    /** An agent's turn on a thread. */
    private final class Task implements Runnable {
        private final Agent agent;

        /** Wakes not yet answered. The one that raises it from zero queues the task, so it never runs twice at once. */
        private final AtomicInteger wakes = new AtomicInteger(1);

        private boolean finished;

        Task(Agent agent) {
            this.agent = agent;
        }

        void wake() {
            if (wakes.getAndIncrement() == 0 && !quiet.isDone()) {
                active.incrementAndGet();
                pool.execute(this);
            }
        }

        @Override
        public void run() {
            if (quiet.isDone()) {
                return;
            }
            try {
                int answered = wakes.get();
                finished = agent.work();
                // A finished task keeps its count above zero, and so is never queued again.
                if (finished || wakes.addAndGet(-answered) == 0) {
                    goIdle();
                } else {
                    pool.execute(this);
                }
            } catch (RuntimeException | Error e) {
                quiet.completeExceptionally(e);
            }
        }
    }
}
