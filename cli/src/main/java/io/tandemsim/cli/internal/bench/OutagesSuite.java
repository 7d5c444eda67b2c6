package io.tandemsim.cli.internal.bench;

import io.tandemsim.csp.Sync;
import io.tandemsim.rti.Network;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code tandem bench outages}. It runs the largest TCP setting of {@link CspeSuite}. Events cost nothing, which is the worst case. */
@Command(
        name = "outages",
        sortOptions = false,
        description = "Measure what being able to reconnect, and keeping a journal, cost a run over TCP.")
final class OutagesSuite extends Suite {
    private static final String PLAIN = "no reconnecting";
    private static final String RECONNECTING = "reconnecting";
    private static final String JOURNAL = "journal";

    /** Null messages make a run about four times as long. */
    private static final int ENTITIES_UNDER_CMB = 2_500;

    /** How the processes start. */
    enum Start {
        COLD,
        WARM
    }

    /** One way of running a case. */
    private interface Way {
        Bench.TimedRun with(Duration reconnect, Optional<Path> journal);
    }

    @Option(
            names = "--start",
            split = ",",
            paramLabel = "HOW",
            description = "What is timed: cold for whole commands, or warm for the simulation alone. Default: both.")
    List<Start> starts = new ArrayList<>();

    @Override
    List<Step> plan(Bench bench) {
        JvmPool pool = bench.newJvmPool(List.of(), List.of());
        List<Step> steps = new ArrayList<>();
        for (Start start : chosen(starts, List.of(Start.values()), List.of(Start.WARM))) {
            for (Topology topology : quick ? List.of(Topology.FULLY_INTERCONNECTED) : List.of(Topology.values())) {
                steps.add(() -> measure(bench, pool, start, topology, Sync.NER));
            }
            if (!quick) {
                steps.add(() -> measure(bench, pool, start, Topology.FULLY_INTERCONNECTED, Sync.CMB));
            }
        }
        return steps;
    }

    private void measure(Bench bench, JvmPool pool, Start start, Topology topology, Sync sync)
            throws IOException, InterruptedException {
        int entities = quick ? 100 : sync == Sync.CMB ? ENTITIES_UNDER_CMB : CspeSuite.MOST_OVER_TCP;
        CheckedRuns runs = new CheckedRuns(bench, topology.yaml(CspeSuite.USUAL_MACHINES, entities), Duration.ZERO);
        Way way = (reconnect, journal) -> start == Start.COLD
                ? runs.asPartners(sync, reconnect, journal)
                : runs.overTcp(pool, sync, OptionalInt.empty(), reconnect, journal);
        Map<String, Bench.TimedRun> timed = new LinkedHashMap<>();
        timed.put(PLAIN, way.with(Duration.ZERO, Optional.empty()));
        timed.put(RECONNECTING, way.with(Network.DEFAULT_RECONNECT, Optional.empty()));
        if (sync != Sync.CMB) {
            timed.put(JOURNAL, way.with(Network.DEFAULT_RECONNECT, Optional.of(bench.scratch.file("journal"))));
        }
        String subject = start.name().toLowerCase(Locale.ROOT) + " " + topology + " under " + sync;
        BenchRow.Point point = BenchRow.Point.of(subject, "entities", entities);
        Map<String, List<Double>> seconds =
                start == Start.COLD ? bench.timeEachWithoutWarmUp(point, timed) : bench.timeEach(point, timed);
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
