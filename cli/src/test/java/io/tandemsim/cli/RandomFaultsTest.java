package io.tandemsim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionService;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Random federations come through random faults with the undisturbed trace. {@code -Dtandem.faults=1000} makes it a long test. */
class RandomFaultsTest {
    private static final int FAULTS = Integer.getInteger("tandem.faults", 100);
    private static final long SEED = Long.getLong("tandem.seed", 1516);

    /** A disturbed federation spends most of its time waiting. */
    private static final int AT_ONCE = 5;

    @Test
    @Timeout(value = 30, unit = TimeUnit.MINUTES)
    void federationsComeThroughResetsStallsAndKills(@TempDir Path folder) throws Exception {
        assertThat(disturb(FAULTS, AT_ONCE, SEED, folder, Party::new)).contains(DisturbedFederation.Kind.values());
    }

    /** Disturbs one federation after another until there have been so many faults, and returns the faults. */
    static List<DisturbedFederation.Kind> disturb(
            int count,
            int atOnce,
            long firstSeed,
            Path folder,
            Function<List<Object>, DisturbedFederation.Command> launch)
            throws Exception {
        List<DisturbedFederation.Kind> faults = new CopyOnWriteArrayList<>();
        AtomicLong seeds = new AtomicLong(firstSeed);
        Callable<Void> lane = () -> {
            while (faults.size() < count) {
                long seed = seeds.getAndIncrement();
                DisturbedFederation federation =
                        new DisturbedFederation(seed * 0x9e3779b97f4a7c15L, folder.resolve("seed-" + seed), launch);
                try {
                    federation.run();
                } catch (AssertionError | RuntimeException e) {
                    throw new AssertionError("seed " + seed + ": " + federation, e);
                }
                faults.addAll(federation.faults);
            }
            return null;
        };
        ExecutorService lanes = Executors.newFixedThreadPool(atOnce);
        try {
            CompletionService<Void> done = new ExecutorCompletionService<>(lanes);
            List<Future<Void>> all =
                    Stream.generate(() -> done.submit(lane)).limit(atOnce).toList();
            for (int i = 0; i < all.size(); i++) {
                done.take().get();
            }
        } finally {
            lanes.shutdownNow();
        }
        System.out.println((seeds.get() - firstSeed) + " federations came through "
                + new TreeMap<>(faults.stream().collect(Collectors.groupingBy(kind -> kind, Collectors.counting()))));
        return faults;
    }
}
