package io.tandemsim.cli.internal.bench;

import io.tandemsim.cli.internal.jvm.RtiJars;
import io.tandemsim.rti.RefusedException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code tandem bench hla}. */
@Command(
        name = "hla",
        sortOptions = false,
        description = "Time one standard High Level Architecture (HLA) federate program on Tandem's RTI, through the"
                + " Federate Protocol, and on Portico. FEDPRO_CLASSPATH must name the jars of a Federate Protocol"
                + " client for IEEE 1516e.")
final class HlaSuite extends Suite {
    private static final String TANDEM = "Tandem";
    private static final String PORTICO = "Portico";
    private static final BenchTarget THREE_TIMES = BenchTarget.target("3 or more");
    private static final int CROWD = 200;
    private static final int WARM_UP_ROUNDS = 4;

    @Option(
            names = "--federates",
            paramLabel = "N",
            split = ",",
            description = "The numbers of federates, each in a process of its own. Default: 2,6.")
    List<Integer> federates = new ArrayList<>();

    @Override
    List<Step> plan(Bench bench) throws IOException, InterruptedException {
        requireWithin("--federates", federates, 2, 32);
        String client = System.getenv("FEDPRO_CLASSPATH");
        if (client == null || client.isBlank()) {
            throw new RefusedException("this suite needs a Federate Protocol client. Set FEDPRO_CLASSPATH to its jars,"
                    + " as in FEDPRO_CLASSPATH='fedpro/*'. See docs/standard-rti.md");
        }
        Optional<RtiJars> portico = installedRti();
        HlaBenchmarkRuns runs = new HlaBenchmarkRuns(bench.scratch, client);
        List<Step> steps = new ArrayList<>();
        for (int count : chosen(federates, List.of(2, 6), List.of(2))) {
            steps.add(() -> compare(bench, runs, portico, count));
        }
        steps.add(() -> crowd(bench, runs));
        return steps;
    }

    private void compare(Bench bench, HlaBenchmarkRuns runs, Optional<RtiJars> portico, int count)
            throws IOException, InterruptedException {
        BenchRow.Point point = BenchRow.Point.of("a process each", "federates", count);
        bench.begin(point);
        int scale = quick ? 20 : 1;
        HlaBenchmarkRuns.Plan plan = new HlaBenchmarkRuns.Plan(
                count,
                count,
                quick ? 1 : WARM_UP_ROUNDS,
                bench.repeats,
                8_000 / count / scale,
                60_000 / count / scale,
                3_000 / scale);
        Map<String, List<HlaBenchmarkRuns.Round>> rounds = new LinkedHashMap<>();
        rounds.put(TANDEM, runs.onTandem(plan));
        if (portico.isPresent()) {
            rounds.put(PORTICO, runs.onPortico(plan, portico.get()));
        }
        Map<String, List<Double>> steps =
                rows(bench, point, "time steps", "a second", rounds, round -> plan.steps() / round.steps());
        Map<String, List<Double>> updates =
                rows(bench, point, "updates", "a second", rounds, round -> plan.updates() / round.updates());
        Map<String, List<Double>> latency =
                rows(bench, point, "round trip", "ms", rounds, round -> 1e3 * round.pings() / plan.pings());
        bench.ratio(point, "time steps against Portico", steps.get(TANDEM), steps.get(PORTICO), THREE_TIMES);
        bench.ratio(point, "updates against Portico", updates.get(TANDEM), updates.get(PORTICO), THREE_TIMES);
        bench.ratio(
                point, "Portico's round trip against Tandem's", latency.get(PORTICO), latency.get(TANDEM), THREE_TIMES);
    }

    /** The federates share one process, since so many JVMs would time the operating system. */
    private void crowd(Bench bench, HlaBenchmarkRuns runs) throws IOException, InterruptedException {
        BenchRow.Point point = BenchRow.Point.of("RTI's heap " + HlaBenchmarkRuns.HEAP_MB + " MB", "federates", CROWD);
        bench.begin(point);
        HlaBenchmarkRuns.Plan plan =
                new HlaBenchmarkRuns.Plan(CROWD, 1, quick ? 0 : 1, bench.repeats, quick ? 1 : 5, quick ? 10 : 500, 10);
        Map<String, List<HlaBenchmarkRuns.Round>> rounds = Map.of(TANDEM, runs.onTandem(plan));
        rows(bench, point, "time steps", "a second", rounds, round -> plan.steps() / round.steps());
        rows(bench, point, "updates", "a second", rounds, round -> plan.updates() / round.updates());
    }

    /** Adds a row of one measure for each RTI, and returns the values by RTI. */
    private static Map<String, List<Double>> rows(
            Bench bench,
            BenchRow.Point point,
            String measure,
            String unit,
            Map<String, List<HlaBenchmarkRuns.Round>> rounds,
            Function<HlaBenchmarkRuns.Round, Double> value) {
        Map<String, List<Double>> values = new LinkedHashMap<>();
        rounds.forEach((rti, each) -> values.put(rti, each.stream().map(value).toList()));
        values.forEach(
                (rti, each) -> bench.add(new BenchRow(point, measure + ", " + rti, unit, each, BenchTarget.MAIN)));
        return values;
    }
}
