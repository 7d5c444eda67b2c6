package io.tandemsim.rti;

import io.tandemsim.rti.internal.thread.Daemons;
import io.tandemsim.rti.internal.thread.Failures;
import io.tandemsim.rti.internal.thread.PollInterval;
import io.tandemsim.rti.internal.thread.Uninterruptibly;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A thread pool that runs agents in turns. An agent takes a thread only when it has been woken, and the one that is
 * furthest behind goes first, since it is the one that the others are waiting for.
 *
 * <p>Handing work to another core costs more than a short turn does. So a second thread joins in only while the turns
 * under way are expected to be long, and a federation of quick federates stays on one core.
 */
public final class Workers {
    /** Another thread is used only if the turns under way are expected to take at least this long in total. */
    private static final long LONG_TURN_NANOS = 8_000;

    /** After a long turn another is likely soon, so an idle thread stays on its core for this long before it sleeps. */
    private static final long SPIN_NANOS = 300_000;

    /** How often a sleeping thread checks whether a turn has taken longer than expected. */
    private static final long SLEEP_MILLIS = 1;

    private final List<Task> tasks = new ArrayList<>();
    private final PriorityQueue<Task> ready = new PriorityQueue<>();
    private final CountDownLatch over = new CountDownLatch(1);
    private final Runnable catchUp;
    private int running;

    /** The expected lengths of the turns under way. */
    private long underWay;

    /** Whether an idle thread would be given a task. It is read without the lock. */
    private volatile boolean wanted;

    private int sleeping;
    private long taken;
    private long turns;
    private boolean stopped;
    private @Nullable Throwable failure;

    private Workers(Runnable catchUp) {
        this.catchUp = catchUp;
    }

    /**
     * Starts every agent, runs {@code whenStarted}, and then works until all have finished. The first exception from an
     * agent stops the rest and is thrown here, once none is running. Meanwhile the calling thread runs {@code
     * monitor} several times a second.
     *
     * @throws StallException if all go quiet before they finish; agents must be woken only by each other
     */
    public static void run(List<? extends Agent> agents, int threads, Runnable whenStarted, Runnable monitor)
            throws InterruptedException {
        run(agents, threads, whenStarted, monitor, () -> {});
    }

    /**
     * Runs agents as the other method does, on an RTI that may put off waking them.
     *
     * @param catchUp wakes any such agent. It is run whenever all are quiet, and before each run of {@code monitor}
     */
    public static void run(
            List<? extends Agent> agents, int threads, Runnable whenStarted, Runnable monitor, Runnable catchUp)
            throws InterruptedException {
        Workers workers = new Workers(catchUp);
        agents.forEach(workers::add);
        whenStarted.run();
        workers.runOn(Math.max(1, Math.min(threads, agents.size())), monitor);
        workers.report();
    }

    private void add(Agent agent) {
        Task task = new Task(agent);
        tasks.add(task);
        wake(task);
        agent.start(() -> wake(task));
    }

    private void runOn(int threads, Runnable monitor) throws InterruptedException {
        List<Thread> pool = new ArrayList<>();
        try {
            while (pool.size() < threads) {
                pool.add(Daemons.start("worker-" + pool.size(), this::work));
            }
            for (long start = System.nanoTime();
                    !over.await(PollInterval.nanosUntilNext(start), TimeUnit.NANOSECONDS); ) {
                // Under the lock, lest the workers find all quiet while agents are about to be woken.
                synchronized (this) {
                    catchUp.run();
                }
                monitor.run();
            }
        } finally {
            stop(null);
            // No iterator is made, since the run may have stopped for lack of memory.
            for (int i = 0; i < pool.size(); i++) {
                pool.get(i).interrupt();
            }
            for (int i = 0; i < pool.size(); i++) {
                Uninterruptibly.join(pool.get(i));
            }
        }
    }

    private void work() {
        try {
            long start = System.nanoTime();
            for (Task task = await(false); task != null; ) {
                boolean finished = task.agent.work();
                long end = System.nanoTime();
                boolean wasLong = task.expected >= LONG_TURN_NANOS;
                task = exchange(task, finished, task.agent.time(), end - start);
                start = end;
                if (task == null) {
                    task = await(wasLong);
                    start = System.nanoTime();
                }
            }
        } catch (InterruptedException | RuntimeException | Error e) {
            stop(e);
        }
    }

    /** Ends a turn, and begins the next if there is one for this thread. */
    private synchronized @Nullable Task exchange(Task task, boolean finished, LogicalTime time, long nanos) {
        boolean woken = task.state == State.WOKEN_WHILE_RUNNING;
        running--;
        underWay -= task.expected;
        // The sample is capped, so that one turn delayed by, say, garbage collection does not distort the average.
        task.expected += (Math.min(nanos, 4 * Math.max(task.expected, LONG_TURN_NANOS / 2)) - task.expected) / 8;
        task.time = time;
        task.state = finished ? State.FINISHED : State.ASLEEP;
        if (woken && !finished) {
            enqueue(task);
        }
        return take(false);
    }

    /** Waits for a task, or returns null once there will never be another. */
    @SuppressWarnings("ThreadPriorityCheck") // A simulation package in another process may need the core more.
    private @Nullable Task await(boolean spin) throws InterruptedException {
        for (long start = System.nanoTime(); spin && !wanted && System.nanoTime() - start < SPIN_NANOS; ) {
            Thread.yield();
        }
        synchronized (this) {
            Task task = take(false);
            while (task == null && !stopped) {
                long takenBefore = taken;
                sleeping++;
                wait(SLEEP_MILLIS);
                sleeping--;
                task = take(taken == takenBefore);
            }
            return task;
        }
    }

    /**
     * Takes the next task if this thread should run one. {@code overdue} says that the turns under way have proved
     * long.
     */
    private @Nullable Task take(boolean overdue) {
        if (ready.isEmpty() && running == 0) {
            catchUp.run();
            if (ready.isEmpty()) {
                stop(null);
            }
        }
        Task task = !stopped && (overdue || hasWorkToShare()) ? ready.poll() : null;
        if (task != null) {
            task.state = State.RUNNING;
            running++;
            taken++;
            underWay += task.expected;
        }
        offerWork();
        return task;
    }

    private boolean hasWorkToShare() {
        return !ready.isEmpty() && (running == 0 || underWay >= LONG_TURN_NANOS);
    }

    private void offerWork() {
        boolean share = hasWorkToShare();
        if (wanted != share) {
            wanted = share;
        }
        if (share && sleeping > 0) {
            notify();
        }
    }

    private synchronized void wake(Task task) {
        if (task.state == State.RUNNING) {
            task.state = State.WOKEN_WHILE_RUNNING;
        } else if (task.state == State.ASLEEP) {
            enqueue(task);
            offerWork();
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

        /** A moving average of the length of the agent's turns, in nanoseconds. */
        long expected;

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
