package io.tandemsim.cli.internal.bench;

import static java.util.Objects.requireNonNull;

import io.tandemsim.cli.internal.files.ScratchFolder;
import io.tandemsim.csp.FederationException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Warms up and times the runs of a benchmark suite, and collects the rows of its report. */
final class Bench implements AutoCloseable {
    /** A shorter run is repeated until this much time has passed, and the mean counts as one timing. */
    private static final Duration SHORTEST_TIMING = Duration.ofMillis(150);

    private static final Duration WARM_UP_ROUND = Duration.ofMillis(700);
    private static final Duration LONGEST_WARM_UP = Duration.ofMinutes(3);

    /** A warm-up round is quiet if the JIT compilers worked for less than this share of it. */
    private static final double QUIET_COMPILER_SHARE = 0.1;

    /** A run that lasts this long counts as two rounds of warming up. */
    private static final double LONG_RUN_SECONDS = 5;

    private static final int MOST_RETRIES = 3;

    /**
     * One way of running a benchmark. It checks its own result, and returns the seconds that the measured part took. It
     * is called repeatedly, always on the suite's thread.
     */
    interface TimedRun {
        double run() throws IOException, InterruptedException;
    }

    final Consumer<String> log;
    final ScratchFolder scratch;
    final int repeats;
    private final boolean quick;
    private final Set<List<String>> warmedUp = new HashSet<>();
    private final List<BenchRow> rows = new ArrayList<>();
    private final List<JvmPool> pools = new ArrayList<>();
    private @Nullable JvmPool baselinePool;
    private volatile String currentPoint = "starting";

    Bench(Consumer<String> log, ScratchFolder scratch, int repeats, boolean quick) {
        this.log = log;
        this.scratch = scratch;
        this.repeats = repeats;
        this.quick = quick;
    }

    /**
     * Times each run once in every repeat, and returns the seconds by name. The order rotates between repeats, so that
     * no run always goes first. A run is warmed up the first time that it is timed for a subject.
     */
    Map<String, List<Double>> timeEach(BenchRow.Point point, Map<String, TimedRun> timedRuns)
            throws IOException, InterruptedException {
        begin(point);
        List<String> order = new ArrayList<>(timedRuns.keySet());
        Map<String, List<Double>> seconds = new LinkedHashMap<>();
        for (String name : order) {
            seconds.put(name, new ArrayList<>());
            if (warmedUp.add(List.of(point.subject(), name))) {
                warmUp(requireNonNull(timedRuns.get(name)));
            }
        }
        for (int repeat = 0; repeat < repeats; repeat++) {
            for (String name : order) {
                requireNonNull(seconds.get(name))
                        .add(time(requireNonNull(timedRuns.get(name)), quick ? Duration.ZERO : SHORTEST_TIMING));
            }
            Collections.rotate(order, 1);
        }
        seconds.forEach((name, values) -> add(new BenchRow(point, name, "s", values, BenchTarget.DETAIL)));
        return seconds;
    }

    /** Like {@link #timeEach}, for runs that warm themselves up. */
    Map<String, List<Double>> timeEachWithoutWarmUp(BenchRow.Point point, Map<String, TimedRun> timedRuns)
            throws IOException, InterruptedException {
        timedRuns.keySet().forEach(name -> warmedUp.add(List.of(point.subject(), name)));
        return timeEach(point, timedRuns);
    }

    /** Wraps a run so that it is warmed up before it is first timed, even among runs that are not. */
    TimedRun warmed(TimedRun timedRun) {
        AtomicBoolean warm = new AtomicBoolean();
        return () -> {
            if (!warm.getAndSet(true)) {
                warmUp(timedRun);
            }
            return timedRun.run();
        };
    }

    /** The JVMs in which bare sockets run. */
    synchronized JvmPool baselinePool() {
        baselinePool = baselinePool == null ? newJvmPool(List.of(), List.of()) : baselinePool;
        return baselinePool;
    }

    /**
     * Wraps a run whose processes may fail, as Portico's sometimes do while joining. After such a failure, new
     * processes are warmed up and the run is tried again. A run that gives a wrong result is never tried again.
     */
    TimedRun retrying(TimedRun timedRun) {
        return () -> {
            for (int failures = 0; ; failures++) {
                try {
                    if (failures > 0) {
                        warmUp(timedRun);
                    }
                    return timedRun.run();
                } catch (FederationException e) {
                    if (failures == MOST_RETRIES || !(e.getCause() instanceof JvmPool.WorkerException)) {
                        throw e;
                    }
                    log.accept(e.getMessage() + "\nTrying again with new processes.");
                }
            }
        };
    }

    /** Adds a row with the ratio of two timings in each repeat. Adds nothing if either was not timed. */
    void ratio(
            BenchRow.Point point,
            String name,
            @Nullable List<Double> numerators,
            @Nullable List<Double> denominators,
            BenchTarget benchTarget) {
        if (numerators != null && denominators != null) {
            add(new BenchRow(
                    point,
                    name,
                    BenchRow.RATIO,
                    IntStream.range(0, numerators.size())
                            .mapToObj(i -> numerators.get(i) / denominators.get(i))
                            .toList(),
                    benchTarget));
        }
    }

    void begin(BenchRow.Point point) {
        currentPoint = point.toString();
    }

    void add(BenchRow row) {
        rows.add(row);
    }

    List<BenchRow> rows() {
        return rows;
    }

    String currentPoint() {
        return currentPoint;
    }

    /** Returns a pool of JVMs that lasts until the suite ends. */
    synchronized JvmPool newJvmPool(List<String> options, List<Path> jars) {
        JvmPool pool = new JvmPool(options, jars, scratch);
        pools.add(pool);
        return pool;
    }

    @Override
    public synchronized void close() {
        pools.forEach(JvmPool::close);
    }

    /**
     * Repeats a run until the JIT compilers have been quiet for two rounds. On a shared host, the timings themselves
     * vary too much to show when the warm-up is over.
     */
    private void warmUp(TimedRun timedRun) throws IOException, InterruptedException {
        if (quick) {
            timedRun.run();
            return;
        }
        long deadline = System.nanoTime() + LONGEST_WARM_UP.toNanos();
        for (int quiet = 0; quiet < 2 && System.nanoTime() < deadline; ) {
            long start = System.nanoTime();
            long before = millisCompiling();
            int rounds = time(timedRun, WARM_UP_ROUND) < LONG_RUN_SECONDS ? 1 : 2;
            double share = (millisCompiling() - before) * 1e6 / (double) (System.nanoTime() - start);
            quiet = share < QUIET_COMPILER_SHARE ? quiet + rounds : 0;
        }
    }

    private synchronized long millisCompiling() {
        return JvmPool.ownMillisCompiling()
                + pools.stream().mapToLong(JvmPool::millisCompiling).sum();
    }

    private static double time(TimedRun timedRun, Duration least) throws IOException, InterruptedException {
        long start = System.nanoTime();
        double sum = 0;
        int runs = 0;
        do {
            sum += timedRun.run();
            runs++;
        } while (System.nanoTime() - start < least.toNanos());
        return sum / runs;
    }
}
