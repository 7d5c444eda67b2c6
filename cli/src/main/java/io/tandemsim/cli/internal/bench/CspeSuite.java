package io.tandemsim.cli.internal.bench;

import static java.util.Objects.requireNonNull;

import io.tandemsim.cli.internal.command.SyncOption;
import io.tandemsim.cli.internal.command.TransportOption;
import io.tandemsim.cli.internal.jvm.RtiJars;
import io.tandemsim.cli.internal.options.RtiOptions;
import io.tandemsim.csp.Sync;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code tandem bench cspe}. */
@Command(
        name = "cspe",
        sortOptions = false,
        description = "Time each synchronisation method on the four six-federate layouts of a 2005 paper, in the"
                + " commercial simulation package emulator (CSPE). One parameter varies at a time, starting"
                + " from 5 machines, 1000 entities and lookahead 10.")
final class CspeSuite extends Suite {
    static final int USUAL_MACHINES = 5;
    private static final int USUAL_LOOKAHEAD = 10;

    /** Beyond this many entities a run over TCP takes minutes. */
    static final int MOST_OVER_TCP = 10_000;

    /**
     * Each Portico process waits this many milliseconds to hear from the others. Joining is not timed, so this setting
     * only shortens the suite.
     */
    private static final Map<String, String> QUICK_JOINS = Map.of("portico.jgroups.responseTimeout", "300");

    /** The 2005 paper's time with null messages (CMB) divided by its time on an RTI, at lookaheads 10 and 2. */
    private static final Map<Topology, Map<Integer, String>> PAPER = Map.of(
            Topology.PIPELINE,
            Map.of(10, "0.61", 2, "0.35"),
            Topology.LOCAL_FEEDBACK,
            Map.of(10, "9.67", 2, "17.45"),
            Topology.FULLY_INTERCONNECTED,
            Map.of(10, "12.07", 2, "22.20"),
            Topology.PRODUCER_CONSUMER,
            Map.of(10, "7.75", 2, "14.29"));

    @Option(
            names = "--topology",
            split = ",",
            paramLabel = "NAME",
            description = "How the federates are linked: any of ${COMPLETION-CANDIDATES}.")
    List<Topology> topologies = new ArrayList<>();

    @Option(
            names = "--machines",
            split = ",",
            paramLabel = "N",
            description = "The machines in each federate. Default: 1,2,5,10,20. If you give any of --machines,"
                    + " --entities and --lookahead, only those that you give are varied.")
    List<Integer> machines = new ArrayList<>();

    @Option(
            names = "--entities",
            split = ",",
            paramLabel = "N",
            description = "The entities that the busiest machines each work on. Default:"
                    + " 1,10,100,250,500,1000,10000,100000.")
    List<Integer> entities = new ArrayList<>();

    @Option(
            names = "--lookahead",
            split = ",",
            paramLabel = "TIME",
            description = "The limits on lookahead, which is how far ahead a federate announces what it sends."
                    + " Default: 2,4,6,8,10.")
    List<Integer> lookaheads = new ArrayList<>();

    @Option(
            names = "--sync",
            split = ",",
            paramLabel = "HOW",
            description = "The synchronisation methods to time. Default: ner,tar,cmb,cmb2005." + SyncOption.MEANINGS)
    List<Sync> syncs = new ArrayList<>();

    @Option(
            names = "--transport",
            split = ",",
            paramLabel = "HOW",
            description = "Where federates run: threads, tcp for a process each, or hla for the High Level"
                    + " Architecture (HLA) run-time infrastructure in RTI_HOME. Default: all three, or the first"
                    + " two if RTI_HOME is not set.")
    List<TransportOption> transports = new ArrayList<>();

    @Option(
            names = "--multicast",
            description = "Also time the Portico run-time infrastructure with a process for each federate. Portico"
                    + " then sends UDP multicast packets on your network.")
    boolean multicast;

    /** The parameters of one measurement. {@code varied} names the parameter that it is plotted against. */
    private record Setting(Topology topology, int machines, int entities, int lookahead, String varied) {
        BenchRow.Point point() {
            return BenchRow.Point.of(
                    topology.toString(),
                    varied,
                    varied.equals("machines") ? machines : varied.equals("entities") ? entities : lookahead);
        }
    }

    /** The JVMs for each transport that needs any. */
    private record JvmPools(JvmPool tcp, Optional<JvmPool> hla, Optional<JvmPool> network) {}

    @Override
    List<Step> plan(Bench bench) {
        requireWithin("--machines", machines, 1, 10_000);
        requireWithin("--entities", entities, 1, 1_000_000_000);
        requireWithin("--lookahead", lookaheads, 1, USUAL_LOOKAHEAD);
        Optional<RtiJars> rti = uses(TransportOption.HLA) ? installedRti() : Optional.empty();
        Function<RtiJars, JvmPool> onRti =
                jars -> bench.newJvmPool(RtiOptions.javaOptions(jars, QUICK_JOINS), jars.paths());
        JvmPools pools = new JvmPools(
                bench.newJvmPool(List.of(), List.of()),
                rti.map(onRti),
                rti.filter(jars -> multicast).map(onRti));
        return chosen(topologies, List.of(Topology.values()), List.of(Topology.values())).stream()
                .flatMap(this::settings)
                .<Step>map(setting -> () -> measure(bench, setting, pools))
                .toList();
    }

    private Stream<Setting> settings(Topology topology) {
        boolean all = machines.isEmpty() && entities.isEmpty() && lookaheads.isEmpty();
        int usual = quick ? 100 : 1000;
        // The default setting comes first, because each run warms up on the first setting that it is given.
        return Stream.of(
                        (all ? chosen(List.of(), List.of(10, 8, 6, 4, 2), List.of(10, 2)) : lookaheads)
                                .stream()
                                        .map(value -> new Setting(topology, USUAL_MACHINES, usual, value, "lookahead")),
                        (all ? chosen(List.of(), List.of(1, 2, 5, 10, 20), List.<Integer>of()) : machines)
                                .stream()
                                        .map(value -> new Setting(topology, value, usual, USUAL_LOOKAHEAD, "machines")),
                        (all
                                        ? chosen(
                                                List.of(),
                                                List.of(1, 10, 100, 250, 500, 1000, 10_000, 100_000),
                                                List.<Integer>of())
                                        : entities)
                                .stream()
                                        .map(value -> new Setting(
                                                topology, USUAL_MACHINES, value, USUAL_LOOKAHEAD, "entities")))
                .flatMap(settings -> settings)
                .distinct();
    }

    private void measure(Bench bench, Setting setting, JvmPools pools) throws IOException, InterruptedException {
        CheckedRuns runs =
                new CheckedRuns(bench, setting.topology.yaml(setting.machines, setting.entities), Duration.ZERO);
        OptionalInt cap = OptionalInt.of(setting.lookahead);
        boolean usual = setting.varied.equals("lookahead") && setting.lookahead == USUAL_LOOKAHEAD;
        boolean tcp = uses(TransportOption.TCP) && (setting.entities <= MOST_OVER_TCP || !entities.isEmpty());
        Map<String, Bench.TimedRun> timedRuns = new LinkedHashMap<>(Map.of("sequential", runs.sequential()));
        for (Sync sync : chosen(syncs, List.of(Sync.values()), List.of(Sync.values()))) {
            if (uses(TransportOption.THREADS)) {
                timedRuns.put(name("threads", sync), runs.onThreads(sync, cap));
            }
            if (tcp) {
                timedRuns.put(name("tcp", sync), runs.overTcp(pools.tcp, sync, cap));
            }
        }
        if (usual) {
            pools.hla.ifPresent(pool -> timedRuns.put("Portico, one JVM", runs.onHla(pool, cap)));
            pools.network.ifPresent(
                    pool -> timedRuns.put("Portico, JGroups", bench.retrying(runs.acrossHla(pool, cap))));
        }
        if (usual && tcp && setting.topology == Topology.FULLY_INTERCONNECTED) {
            timedRuns.put("bare sockets", runs.bareSockets(cap));
        }
        compare(bench, setting, usual, bench.timeEach(setting.point(), timedRuns));
    }

    private static void compare(Bench bench, Setting setting, boolean usual, Map<String, List<Double>> seconds) {
        BenchRow.Point point = setting.point();
        List<Double> threads = seconds.get(name("threads", Sync.NER));
        List<Double> tcp = seconds.get(name("tcp", Sync.NER));
        bench.ratio(
                point,
                "threads / sequential",
                threads,
                seconds.get("sequential"),
                BenchTarget.target(usual ? "4 or less" : ""));
        for (String transport : List.of("threads", "tcp")) {
            List<Double> best = Stream.of(Sync.TAR, Sync.CMB)
                    .map(sync -> seconds.get(name(transport, sync)))
                    .filter(Objects::nonNull)
                    .min(Comparator.comparingDouble(BenchRow::median))
                    .orElse(null);
            bench.ratio(
                    point,
                    transport + " ner / best other",
                    seconds.get(name(transport, Sync.NER)),
                    best,
                    BenchTarget.target(usual ? "1.2 or less" : ""));
        }
        bench.ratio(
                point,
                "tcp cmb2005 / ner",
                seconds.get(name("tcp", Sync.CMB2005)),
                tcp,
                BenchTarget.DETAIL.withPaper(
                        setting.varied.equals("lookahead")
                                ? requireNonNull(PAPER.get(setting.topology)).getOrDefault(setting.lookahead, "")
                                : ""));
        bench.ratio(
                point,
                "Portico in one JVM / threads",
                seconds.get("Portico, one JVM"),
                threads,
                BenchTarget.target("20 or more"));
        bench.ratio(
                point,
                "Portico on JGroups / tcp",
                seconds.get("Portico, JGroups"),
                tcp,
                BenchTarget.target(setting.topology == Topology.PIPELINE ? "20 or more" : "5 or more"));
        bench.ratio(point, "bare sockets / tcp", seconds.get("bare sockets"), tcp, BenchTarget.target("0.7 or more"));
    }

    private boolean uses(TransportOption transport) {
        return transports.isEmpty() || transports.contains(transport);
    }

    private static String name(String transport, Sync sync) {
        return transport + " " + sync.name().toLowerCase(Locale.ROOT);
    }
}
