package io.tandemsim.cli.internal.bench;

import static java.util.Objects.requireNonNull;

import io.tandemsim.cli.internal.files.Scratch;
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
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Times things against each other, and keeps the rows. */
final class Bench implements AutoCloseable {
    /** A run shorter than this is repeated until it is not, and the mean counts as one timing. */
    private static final Duration SHORTEST_TIMING = Duration.ofMillis(150);

    private static final Duration WARM_UP_ROUND = Duration.ofMillis(700);
    private static final Duration LONGEST_WARM_UP = Duration.ofMinutes(3);

    /** The share of a round for which the JIT compilers may still be at work when the warm-up ends. */
    private static final double QUIET = 0.1;

    /** A run that lasts this long counts as two rounds of warming up. */
    private static final double LONG_RUN_SECONDS = 5;

    private static final int MOST_RETRIES = 3;

    /** Something to time. It checks its own result, and returns the seconds of the part that counts. */
    interface Contestant {
        double run() throws IOException, InterruptedException;
    }

    final Consumer<String> news;
    final Scratch scratch;
    final int repeats;
    private final boolean quick;
    private final Set<List<String>> warm = new HashSet<>();
    private final List<BenchRow> rows = new ArrayList<>();
    private final List<Crew> crews = new ArrayList<>();
    private volatile String doing = "starting";

    Bench(Consumer<String> news, Scratch scratch, int repeats, boolean quick) {
        this.news = news;
        this.scratch = scratch;
        this.repeats = repeats;
        this.quick = quick;
        scratch.beforeRemoval(this::close);
    }

    /** Warms each up the first time it meets a subject, and then times them in turn, each repeat starting with another. */
    Map<String, List<Double>> race(BenchRow.Point point, Map<String, Contestant> contestants)
            throws IOException, InterruptedException {
        begin(point);
        List<String> order = new ArrayList<>(contestants.keySet());
        Map<String, List<Double>> seconds = new LinkedHashMap<>();
        for (String name : order) {
            seconds.put(name, new ArrayList<>());
            if (warm.add(List.of(point.subject(), name))) {
                warmUp(requireNonNull(contestants.get(name)));
            }
        }
        for (int repeat = 0; repeat < repeats; repeat++) {
            for (String name : order) {
                requireNonNull(seconds.get(name))
                        .add(time(requireNonNull(contestants.get(name)), quick ? Duration.ZERO : SHORTEST_TIMING));
            }
            Collections.rotate(order, 1);
        }
        seconds.forEach((name, values) -> add(new BenchRow(point, name, "s", values, Yardstick.DETAIL)));
        return seconds;
    }

    /** The same for contestants that warm themselves up. */
    Map<String, List<Double>> raceCold(BenchRow.Point point, Map<String, Contestant> contestants)
            throws IOException, InterruptedException {
        contestants.keySet().forEach(name -> warm.add(List.of(point.subject(), name)));
        return race(point, contestants);
    }

    /**
     * A contestant whose processes may fail, as Portico's now and then do while joining. Their successors are warmed up afresh. A wrong
     * result is never tried again.
     */
    Contestant persistent(Contestant contestant) {
        return () -> {
            for (int failures = 0; ; failures++) {
                try {
                    if (failures > 0) {
                        warmUp(contestant);
                    }
                    return contestant.run();
                } catch (FederationException e) {
                    if (failures == MOST_RETRIES || !(e.getCause() instanceof Crew.Failure)) {
                        throw e;
                    }
                    news.accept(e.getMessage() + "\nTrying again with new processes.");
                }
            }
        };
    }

    /** Adds the ratio within each repeat, unless one of the two took no part. */
    void ratio(
            BenchRow.Point point,
            String name,
            @Nullable List<Double> above,
            @Nullable List<Double> below,
            Yardstick yardstick) {
        if (above != null && below != null) {
            add(new BenchRow(
                    point,
                    name,
                    BenchRow.RATIO,
                    IntStream.range(0, above.size())
                            .mapToObj(i -> above.get(i) / below.get(i))
                            .toList(),
                    yardstick));
        }
    }

    void begin(BenchRow.Point point) {
        doing = point.toString();
    }

    void add(BenchRow row) {
        rows.add(row);
    }

    List<BenchRow> rows() {
        return rows;
    }

    String doing() {
        return doing;
    }

    /** Other JVMs, which last as long as the suite. */
    synchronized Crew crew(List<String> options, List<Path> jars) {
        Crew crew = new Crew(options, jars);
        crews.add(crew);
        return crew;
    }

    @Override
    public synchronized void close() {
        crews.forEach(Crew::close);
    }

    /** Runs it until the JIT compilers have been quiet for two rounds. Timings vary too much on a shared host to tell by them. */
    private void warmUp(Contestant contestant) throws IOException, InterruptedException {
        if (quick) {
            contestant.run();
            return;
        }
        long deadline = System.nanoTime() + LONGEST_WARM_UP.toNanos();
        for (int quiet = 0; quiet < 2 && System.nanoTime() < deadline; ) {
            long start = System.nanoTime();
            long before = millisCompiling();
            int rounds = time(contestant, WARM_UP_ROUND) < LONG_RUN_SECONDS ? 1 : 2;
            double share = (millisCompiling() - before) * 1e6 / (double) (System.nanoTime() - start);
            quiet = share < QUIET ? quiet + rounds : 0;
        }
    }

    private synchronized long millisCompiling() {
        return Crew.ownMillisCompiling()
                + crews.stream().mapToLong(Crew::millisCompiling).sum();
    }

    private static double time(Contestant contestant, Duration least) throws IOException, InterruptedException {
        long start = System.nanoTime();
        double sum = 0;
        int runs = 0;
        do {
            sum += contestant.run();
            runs++;
        } while (System.nanoTime() - start < least.toNanos());
        return sum / runs;
    }
}
