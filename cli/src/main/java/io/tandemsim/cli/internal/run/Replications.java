package io.tandemsim.cli.internal.run;

import static java.util.Objects.requireNonNull;

import io.tandemsim.cli.internal.results.Study;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Outcome;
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

/** Runs replications, some at once, and gathers their outcomes in order. */
public final class Replications {
    /** Runs the replication with this number, counted from 1. Up to {@code atOnce} threads call it at the same time. */
    public interface Runner {
        Outcome run(int number) throws IOException, InterruptedException;
    }

    /**
     * After a failure, the study holds the replications that finished before it. If only one replication was asked for,
     * the study holds its partial results.
     */
    public record Result(Study study, Duration wallTime, Optional<FederationException> failure) {}

    private Replications() {}

    public static Result run(int count, int atOnce, Runner runner) throws IOException, InterruptedException {
        if (count == 1) {
            Outcome only = runner.run(1);
            return new Result(new Study(only), only.wallTime(), only.failure());
        }
        long start = System.nanoTime();
        ExecutorService threads = Executors.newFixedThreadPool(atOnce, work -> Daemons.create("replication", work));
        Queue<Future<Outcome>> running = new ArrayDeque<>();
        Study study = null;
        FederationException failure = null;
        try {
            for (int next = 1, done = 0; done < count; done++) {
                // Submit only a few replications ahead. That keeps the threads busy, without holding every outcome in
                // memory.
                for (; next <= count && running.size() < 4 * atOnce; next++) {
                    int number = next;
                    running.add(threads.submit(() -> runner.run(number)));
                }
                Outcome outcome = await(running.remove());
                if (study == null) {
                    study = new Study(outcome);
                } else {
                    study.add(outcome);
                }
            }
        } catch (FederationException e) {
            failure = new FederationException(
                    "in replication " + (study == null ? 1 : study.size() + 1) + ", " + e.getMessage(), e);
            if (study == null) {
                throw failure;
            }
        } finally {
            threads.shutdownNow();
            threads.awaitTermination(10, TimeUnit.SECONDS);
        }
        return new Result(
                requireNonNull(study), Duration.ofNanos(System.nanoTime() - start), Optional.ofNullable(failure));
    }

    private static Outcome await(Future<Outcome> replication) throws IOException, InterruptedException {
        try {
            Outcome outcome = replication.get();
            if (outcome.failure().isPresent()) {
                throw outcome.failure().get();
            }
            return outcome;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof IOException cause) {
                throw cause;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        }
    }
}
