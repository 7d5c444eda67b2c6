package io.tandemsim.rti;

import io.tandemsim.rti.internal.Daemons;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Runs agents on a few shared threads. An agent takes a thread only when it has been woken, and the one that is furthest
 * behind goes first, since it is the one that the others are waiting for.
 */
public final class Workers {
    private final List<Task> tasks = new ArrayList<>();
    private final PriorityQueue<Task> ready = new PriorityQueue<>();
    private final CountDownLatch over = new CountDownLatch(1);
    private int running;
    private long turns;
    private boolean stopped;
    private @Nullable Throwable failure;

    private Workers() {}

    /**
     * Starts every agent, runs {@code whenStarted}, and then works until all have finished. The first exception from an
     * agent stops the rest and is thrown here, once none is running. Meanwhile the calling thread runs {@code
     * glance} several times a second.
     *
     * @throws StallException if all go quiet before they finish; agents must be woken only by each other
     */
    public static void run(List<? extends Agent> agents, int threads, Runnable whenStarted, Runnable glance)
            throws InterruptedException {
        Workers workers = new Workers();
        agents.forEach(workers::add);
        whenStarted.run();
        workers.runOn(Math.max(1, Math.min(threads, agents.size())), glance);
        workers.report();
    }

    private void add(Agent agent) {
        Task task = new Task(agent);
        tasks.add(task);
        wake(task);
        agent.start(() -> wake(task));
    }

    private void runOn(int threads, Runnable glance) throws InterruptedException {
        List<Thread> pool = new ArrayList<>();
        try {
            while (pool.size() < threads) {
                pool.add(Daemons.start("worker-" + pool.size(), this::work));
            }
            for (long start = System.nanoTime(); !over.await(Glances.pause(start), TimeUnit.NANOSECONDS); ) {
                glance.run();
            }
        } finally {
            stop(null);
            for (Thread thread : pool) {
                thread.interrupt();
                thread.join();
            }
        }
    }

    private void work() {
        try {
            for (Task task = next(); task != null; task = next()) {
                boolean finished = task.agent.work();
                done(task, finished, task.agent.time());
            }
        } catch (InterruptedException | RuntimeException | Error e) {
            stop(e);
        }
    }

    /** The next task to run, or null once there will never be another. */
    private synchronized @Nullable Task next() throws InterruptedException {
        while (ready.isEmpty() && running > 0 && !stopped) {
            wait();
        }
        if (ready.isEmpty() || stopped) {
            stop(null);
            return null;
        }
        Task task = ready.remove();
        task.state = State.RUNNING;
        running++;
        return task;
    }

    private synchronized void done(Task task, boolean finished, LogicalTime time) {
        boolean woken = task.state == State.WOKEN_WHILE_RUNNING;
        running--;
        task.time = time;
        task.state = finished ? State.FINISHED : State.ASLEEP;
        if (woken && !finished) {
            // Nobody is roused, because this thread is about to look for a task.
            enqueue(task);
        }
    }

    private synchronized void wake(Task task) {
        if (task.state == State.RUNNING) {
            task.state = State.WOKEN_WHILE_RUNNING;
        } else if (task.state == State.ASLEEP) {
            enqueue(task);
            notify();
        }
    }

    private void enqueue(Task task) {
        task.state = State.READY;
        task.turn = turns++;
        ready.add(task);
    }

    private synchronized void stop(@Nullable Throwable cause) {
        if (!stopped) {
            stopped = true;
            failure = cause;
            over.countDown();
            notifyAll();
        }
    }

    private void report() {
        if (failure != null) {
            throw Failures.unchecked(failure);
        }
        List<String> waits = tasks.stream()
                .filter(task -> task.state != State.FINISHED)
                .map(task -> task.agent.describeWait())
                .toList();
        if (!waits.isEmpty()) {
            throw new StallException(waits);
        }
    }

    private enum State {
        ASLEEP,
        READY,
        RUNNING,
        WOKEN_WHILE_RUNNING,
        FINISHED
    }

    private static final class Task implements Comparable<Task> {
        final Agent agent;
        State state = State.ASLEEP;
        LogicalTime time = LogicalTime.ZERO;
        long turn;

        Task(Agent agent) {
            this.agent = agent;
        }

        @Override
        public int compareTo(Task other) {
            int order = time.compareTo(other.time);
            return order != 0 ? order : Long.compare(turn, other.turn);
        }
    }
}
