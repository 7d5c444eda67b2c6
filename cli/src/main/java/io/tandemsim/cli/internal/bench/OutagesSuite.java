package io.tandemsim.cli.internal.bench;

import io.tandemsim.csp.Sync;
import io.tandemsim.rti.Network;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import picocli.CommandLine.Command;

/** {@code tandem bench outages}. */
@Command(
        name = "outages",
        sortOptions = false,
        description = "Measure what being able to reconnect, and keeping a journal, cost a run over TCP.")
final class OutagesSuite extends Suite {
    private static final String PLAIN = "no reconnecting";
    private static final String RECONNECTING = "reconnecting";
    private static final String JOURNAL = "journal";

    /** Events cost nothing in these runs, so all their time is coordination, which is the worst case. */
    private record Case(Topology topology, Sync sync, int entities) {}

    private static final List<Case> CASES = List.of(
            new Case(Topology.FULLY_INTERCONNECTED, Sync.NER, 10_000),
            new Case(Topology.FULLY_INTERCONNECTED, Sync.CMB, 4_000),
            new Case(Topology.PIPELINE, Sync.NER, 240_000));

    @Override
    List<Step> plan(Bench bench) {
        JvmPool pool = bench.newJvmPool(List.of(), List.of());
        return CASES.stream()
                .limit(quick ? 1 : CASES.size())
                .<Step>map(each -> () -> measure(bench, pool, each))
                .toList();
    }

    private void measure(Bench bench, JvmPool pool, Case chosen) throws IOException, InterruptedException {
        CheckedRuns runs =
                new CheckedRuns(bench, chosen.topology().yaml(1, quick ? 100 : chosen.entities()), Duration.ZERO);
        Sync sync = chosen.sync();
        OptionalInt whole = OptionalInt.empty();
        Map<String, Bench.TimedRun> timed = new LinkedHashMap<>();
        timed.put(PLAIN, runs.overTcp(pool, sync, whole, Duration.ZERO, Optional.empty()));
        timed.put(RECONNECTING, runs.overTcp(pool, sync, whole));
        if (sync != Sync.CMB) {
            timed.put(
                    JOURNAL,
                    runs.overTcp(
                            pool, sync, whole, Network.DEFAULT_RECONNECT, Optional.of(bench.scratch.file("journal"))));
        }
        BenchRow.Point point =
                BenchRow.Point.of(chosen.topology() + " under " + sync, "entities", quick ? 100 : chosen.entities());
        Map<String, List<Double>> seconds = bench.timeEach(point, timed);
        bench.ratio(
                point,
                "time with reconnecting",
                seconds.get(RECONNECTING),
                seconds.get(PLAIN),
                BenchTarget.target("1.03 or less"));
        bench.ratio(
                point,
                "time with a journal too",
                seconds.get(JOURNAL),
                seconds.get(PLAIN),
                BenchTarget.target("1.15 or less"));
    }
}
