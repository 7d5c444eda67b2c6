package io.tandemsim.cli.internal.study;

import static java.util.Objects.requireNonNull;

import io.tandemsim.cli.internal.command.FailureReport;
import io.tandemsim.cli.internal.results.Study;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.internal.study.ReplicationRange;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.internal.thread.Daemons;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Runs replications, some at once, and gathers their outcomes in order. */
public final class Replications {
    private static final Duration LEAST_CHECKPOINT_INTERVAL = Duration.ofSeconds(1);

    /** The interval between checkpoints is at least this many times what the last one took. */
    private static final int CHECKPOINT_SPACING = 50;

    /** Runs the replication with this number. Up to {@code atOnce} threads call it at the same time. */
    public interface Runner {
        Outcome run(int number) throws IOException, InterruptedException;
    }

    /**
     * After a failure or an interrupt, the study holds the replications up to the first that did not finish. Later ones are
     * left out even if they finished, since those that finish early are no fair sample. If that first one is replication 1,
     * the study holds its partial results.
     */
    public record Result(Study study, Duration wallTime, Optional<FederationException> failure) {}

    /**
     * Which replications to run, and how many side by side.
     *
     * @param isEnough is shown the study after each replication, in order, and can end it early. It may throw {@link FederationException}
     */
    public record Plan(ReplicationRange range, int atOnce, Predicate<Study> isEnough) {
        public Plan(ReplicationRange range, int atOnce) {
            this(range, atOnce, study -> false);
        }
    }

    private final Plan plan;
    private final Consumer<Result> checkpoint;
    private final long start = System.nanoTime();
    private final Queue<Future<Outcome>> running = new ArrayDeque<>();
    private @Nullable Study study;
    private int count;
    private int finished;
    private int checkpointed;
    private long nextCheckpoint = start + LEAST_CHECKPOINT_INTERVAL.toNanos();

    private Replications(Plan plan, Consumer<Result> checkpoint) {
        this.plan = plan;
        this.count = plan.range().count();
        this.checkpoint = checkpoint;
    }

    /** {@code checkpoint} is given the finished replications now and then, on the calling thread. */
    public static Result run(Plan plan, Runner runner, Consumer<Result> checkpoint)
            throws IOException, InterruptedException {
        if (plan.range().count() == 1) {
            Outcome only = runner.run(plan.range().first());
            return new Result(new Study(only), only.wallTime(), only.failure());
        }
        return new Replications(plan, checkpoint).runAll(plan.atOnce(), runner);
    }

    private Result runAll(int atOnce, Runner runner) {
        ExecutorService threads = Executors.newFixedThreadPool(atOnce, work -> Daemons.create("replication", work));
        Throwable failure = null;
        try {
            failure = runInOrder(threads, 4 * atOnce, runner);
        } catch (FederationException e) {
            return result(Optional.of(e));
        } catch (InterruptedException e) {
            Daemons.stop(threads);
            while (failure == null && !running.isEmpty() && running.element().isDone()) {
                failure = takeOldest();
            }
            failure = finished < count ? e : null;
        } finally {
            Daemons.stop(threads);
        }
        if (failure == null) {
            return result(Optional.empty());
        }
        FederationException cause = FailureReport.asRunFailure(failure);
        FederationException located = new FederationException(
                "in replication " + (plan.range().first() + finished) + ", " + cause.getMessage(), cause);
        if (study == null) {
            throw failure instanceof RefusedException || failure instanceof ScenarioException
                    ? (RuntimeException) failure
                    : located;
        }
        return result(Optional.of(located));
    }

    /** Submits only a few replications ahead, which keeps the threads busy without holding every outcome in memory. Returns the first failure. */
    private @Nullable Throwable runInOrder(ExecutorService threads, int ahead, Runner runner)
            throws InterruptedException {
        Throwable failure = null;
        for (int next = 1; finished < count && failure == null; ) {
            for (; next <= count && running.size() < ahead; next++) {
                int number = plan.range().first() + next - 1;
                running.add(threads.submit(() -> runner.run(number)));
            }
            awaitOldest();
            failure = takeOldest();
            if (failure == null && plan.isEnough().test(requireNonNull(study))) {
                count = finished;
            }
        }
        return failure;
    }

    private void awaitOldest() throws InterruptedException {
        do {
            if (finished > checkpointed && System.nanoTime() - nextCheckpoint >= 0) {
                long began = System.nanoTime();
                checkpoint.accept(result(Optional.of(new FederationException(
                        "the run had not ended when this was written. It is still going, or it was killed"))));
                checkpointed = finished;
                long now = System.nanoTime();
                nextCheckpoint =
                        now + Math.max(LEAST_CHECKPOINT_INTERVAL.toNanos(), CHECKPOINT_SPACING * (now - began));
            }
        } while (!hasEnded(running.element()));
    }

    private static boolean hasEnded(Future<Outcome> replication) throws InterruptedException {
        // A future that is done ignores an interrupt, and quick replications are always done.
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        try {
            replication.get(LEAST_CHECKPOINT_INTERVAL.toNanos() / 4, TimeUnit.NANOSECONDS);
            return true;
        } catch (ExecutionException e) {
            return true;
        } catch (TimeoutException e) {
            return false;
        }
    }

    /** Adds the oldest replication, which has ended, to the study. Returns why it did not finish, or null if it did. */
    private @Nullable Throwable takeOldest() {
        Outcome outcome;
        try {
            outcome = running.remove().get();
        } catch (ExecutionException e) {
            return requireNonNull(e.getCause());
        } catch (InterruptedException e) {
            return e;
        }
        if (study == null) {
            study = new Study(outcome);
        } else if (outcome.failure().isEmpty()) {
            study.add(outcome);
        }
        finished += outcome.failure().isEmpty() ? 1 : 0;
        return outcome.failure().orElse(null);
    }

    private Result result(Optional<FederationException> failure) {
        return new Result(requireNonNull(study), Duration.ofNanos(System.nanoTime() - start), failure);
    }
}
