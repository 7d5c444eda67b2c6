package io.tandemsim.csp.internal.study;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.Onlooker;
import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.RtiServer;
import io.tandemsim.rti.internal.thread.Daemons;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Runs the replications of a study between partners, as many at once as they allow, and always the lowest numbers first. */
public final class StudySchedule {
    private final StudyServer server;
    private final Consumer<String> progress;
    private final AtomicInteger finished = new AtomicInteger();
    private volatile boolean failed;

    /** {@code progress} takes lines for the RTI's user, from any thread. */
    public StudySchedule(StudyServer server, Consumer<String> progress) {
        this.server = server;
        this.progress = progress;
    }

    /**
     * Serves the whole study, and returns the time that its replications took. If one fails, those before it may still finish.
     *
     * @throws AbortedException if a federate is lost, fails or never comes
     */
    public Duration run() throws InterruptedException {
        server.open();
        StudyPlan plan = server.awaitPlan();
        ReplicationRange range = server.range();
        long start = System.nanoTime();
        int[] numbers = range.numbers()
                .filter(number -> !plan.skipped().get(number - range.first()))
                .toArray();
        finished.set(range.count() - numbers.length);
        announce(plan, numbers.length);
        ExecutorService threads =
                Executors.newFixedThreadPool(plan.atOnce(), work -> Daemons.create("replication", work));
        try {
            List<Future<Boolean>> replications = IntStream.of(numbers)
                    .mapToObj(number -> threads.submit(() -> runOne(number)))
                    .toList();
            for (int i = 0; i < numbers.length; i++) {
                await(numbers[i], replications.get(i));
            }
        } catch (InterruptedException e) {
            server.abort("the RTI was stopped");
            throw e;
        } finally {
            threads.shutdownNow();
        }
        Duration took = Duration.ofNanos(System.nanoTime() - start);
        server.dismiss();
        server.awaitLeaving();
        return took;
    }

    private void announce(StudyPlan plan, int toRun) {
        if (finished.get() > 0) {
            progress.accept("every federate has " + finished + " of the replications from an earlier launch");
        }
        if (toRun > plan.atOnce()) {
            progress.accept("replications run " + plan.atOnce() + " at a time, which is the 'copies' of "
                    + String.join(", ", server.limitingFederates()));
        }
    }

    /** Returns whether the replication was run. */
    private boolean runOne(int number) throws InterruptedException {
        if (failed) {
            return false;
        }
        try (RtiServer.Execution execution = server.begin(number, Onlooker.NONE)) {
            execution.awaitEnd();
        } catch (RuntimeException e) {
            failed = true;
            throw e;
        }
        int count = server.range().count();
        int done = finished.incrementAndGet();
        if (10L * done / count > 10L * (done - 1) / count) {
            progress.accept(done + " of " + count + " replications have finished");
        }
        return true;
    }

    private void await(int number, Future<Boolean> replication) throws InterruptedException {
        try {
            replication.get();
        } catch (ExecutionException e) {
            String reason = String.valueOf(requireNonNull(e.getCause()).getMessage());
            server.abort(reason);
            throw new AbortedException("in replication " + number + ", " + reason, e.getCause());
        }
    }
}
