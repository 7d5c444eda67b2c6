package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.scenario;
import static io.tandemsim.cli.Invocation.summary;
import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tandemsim.cli.internal.command.TransportOption;
import io.tandemsim.cli.internal.options.PackageFactory;
import io.tandemsim.cli.internal.results.Coupling;
import io.tandemsim.cli.internal.results.Report;
import io.tandemsim.cli.internal.results.Study;
import io.tandemsim.cli.internal.results.WaitStatistics;
import io.tandemsim.cli.internal.results.WallTimeAnalysis;
import io.tandemsim.cli.internal.run.RunProgress;
import io.tandemsim.cli.internal.text.ProgressLine;
import io.tandemsim.csp.Federation;
import io.tandemsim.csp.Sync;
import io.tandemsim.csp.Trace;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Timeline;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.Standing;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What goes into the report and its tables, and the progress line. */
class ReportTest {
    @TempDir
    Path folder;

    @Test
    void chartsHoldWhatTheModelImplies() throws IOException {
        // Four jobs come at 0 and take 20 each, so 3, 2 and 1 wait for 20 each. They leave at 20, 40, 60 and 80.
        run("""
        time: {end: 1000, resolution: 1}
        entities: {Job: {}}
        federates: {F: {model: {in: {type: source, entity: Job, every: 0, count: 4, to: s}, s: {type: station, time: 20, to: out}, out: {type: sink}}}}
        """);

        assertThat(Files.readAllLines(folder.resolve("charts.csv")))
                .containsExactly(
                        "federate,block,chart,from,until,value",
                        "F,s,queue,0,10,3",
                        "F,s,queue,10,20,3",
                        "F,s,queue,20,30,2",
                        "F,s,queue,30,40,2",
                        "F,s,queue,40,50,1",
                        "F,s,queue,50,60,1",
                        "F,out,throughput,10,20,0.1",
                        "F,out,throughput,30,40,0.1",
                        "F,out,throughput,50,60,0.1",
                        "F,out,throughput,70,80,0.1",
                        "F,out,time_in_system,20,21,1",
                        "F,out,time_in_system,40,41,1",
                        "F,out,time_in_system,60,61,1",
                        "F,out,time_in_system,80,81,1");
    }

    @Test
    void histogramsOfDifferentWidthsLoseNoEntity() throws IOException {
        tandem("run", scenario("blood-supply/scenario"), "--replications", 20, "--out", folder)
                .succeeds();

        // Every order has been met by the end.
        assertThat(Files.readAllLines(folder.resolve("charts.csv")).stream()
                        .filter(row -> row.startsWith("Royal,transfused,time_in_system"))
                        .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[5]))
                        .sum())
                .isCloseTo(
                        (double)
                                Files.readAllLines(Invocation.CHECKOUT.resolve("scenarios/blood-supply/orders.csv"))
                                        .stream()
                                        .filter(row -> row.contains(",Royal,"))
                                        .count(),
                        within(1e-9));
    }

    @Test
    void aFileOfTheUsersOwnIsNotReplacedByATable() throws IOException {
        Path own = Files.writeString(folder.resolve("links.csv"), "from,to,miles\n");

        assertThat(tandem("run", scenario("pipeline"), "--out", folder).err())
                .contains("links.csv is not a result of Tandem's");
        assertThat(own).hasContent("from,to,miles\n");
    }

    @Test
    void noCellCanBeAFormula() throws IOException {
        run("""
        time: {end: 9}
        entities: {"@T": {"-a": text}}
        federates:
          "=A1": {model: {"+in": {type: source, entity: "@T", every: 1, attributes: {"-a": "x;=2"}, to: "b;=1"}}}
          "b;=1": {model: {"-out": {type: sink}}}
        links: [{from: "=A1", to: "b;=1", entity: "@T", entry: "-out"}]
        """, "--trace");

        for (String name : List.of("figures.csv", "links.csv", "charts.csv", "wall_time.csv", "trace.csv")) {
            assertThat(folder.resolve(name)).content().contains("b;'=1").doesNotContainPattern("(?m)(^|[,;])\"?[=+@-]");
        }
    }

    @Test
    void twoHundredFederatesRunOnThreadsAndTheReportStaysSmall() throws IOException {
        int size = 200;
        StringBuilder yaml = new StringBuilder("time: {end: 4000}\nentities: {Job: {}}\nfederates:\n");
        IntStream.range(0, size)
                .forEach(i -> yaml.append(
                        "  F%d: {model: {in: {type: source, entity: Job, every: 10, to: F%d}, s: {type: station, time: 4, to: out}, out: {type: sink}}}%n"
                                .formatted(i, (i + 1) % size)));
        yaml.append("links:\n");
        IntStream.range(0, size)
                .forEach(i -> yaml.append(
                        "  - {from: F%d, to: F%d, entity: Job, entry: s, travel: 3}%n".formatted(i, (i + 1) % size)));
        run(yaml.toString());

        assertThat(summary(folder).get("federates"))
                .hasSize(size)
                .allSatisfy(federate ->
                        assertThat(federate.at("/blocks/out/count").asInt()).isEqualTo(400));
        assertThat(Files.size(folder.resolve("report.html"))).isLessThan(500_000);
    }

    @ParameterizedTest
    @CsvSource({"10001, 0, from 1 to 10000 federates", "1, 100001, at most 100000 blocks"})
    void aScenarioBeyondTheLimitsIsRefused(int federates, int blocks, String message) throws IOException {
        String model = IntStream.range(0, blocks)
                .mapToObj("      b%d: {type: sink}%n"::formatted)
                .collect(Collectors.joining());
        Path file = Files.writeString(
                folder.resolve("s.yaml"),
                "time: {end: 1}\nfederates:\n"
                        + IntStream.range(0, federates)
                                .mapToObj(i -> "  F" + i + ":\n    model:\n" + model)
                                .collect(Collectors.joining()));

        assertThat(tandem("check", file).err()).contains(message);
    }

    @Test
    void theBlameGoesToTheEndOfTheChainAndTheAdviceToALinkInACycle() throws Exception {
        Scenario scenario = Scenario.of(Node.read(scenario("bicycle-factory"), warning -> {}));
        Federation federation = new Federation(
                scenario,
                new PackageFactory(scenario, scenario.federates().values(), Duration.ZERO)::of,
                OptionalLong.empty());
        Study study = new Study(federation.runOnThreads(Sync.NER, 1, federate -> Trace.NONE, line -> {}));
        WaitStatistics waits = new WaitStatistics();
        for (int look = 0; look < 10; look++) {
            waits.add(
                    look < 6
                            ? List.of(waiting("BAL", "FPL"), waiting("WPL", look < 3 ? "BAL" : ""))
                            : List.of(waiting("BAL", look < 8 ? "WPL" : "")),
                    0.1);
        }

        assertThat(WallTimeAnalysis.of(new Report(
                        new Report.Subject(
                                scenario, 1, List.of(), TransportOption.THREADS, Coupling.of(scenario, federation)),
                        study,
                        Duration.ZERO,
                        waits,
                        Optional.empty())))
                .containsExactly(
                        "FPL held the others back the most: they were waiting for it during 60.0% of the run.",
                        "More lookahead would help most on BAL -> WPL (Wheel). It has 110, is part of a cycle, and kept WPL waiting during 30.0% of the run.");
    }

    @Test
    void progressGivesSimulatedTimeAndTimeLeft() {
        RunProgress progress = new RunProgress(new Timeline("minute", BigDecimal.ONE, 0, 2000), 2);
        progress.of(1).reached(2000);
        progress.of(2).reached(1000);

        assertThat(progress.text(Duration.ofSeconds(30)))
                .isEqualTo("replication 2 of 2, minute 1,000 of 2,000: 75%, about 10 s left");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    80 | replication 2 of 2, minute 1,000 of 2,000: 75%, about 10 s left
    50 | minute 1,000 of 2,000: 75%, about 10 s left
    39 | 75%, about 10 s left
    12 | 75%
    2  | 75
    """)
    void aNarrowTerminalKeepsWhatMattersMostOfTheProgress(int width, String shown) {
        assertThat(ProgressLine.fitted("replication 2 of 2, minute 1,000 of 2,000: 75%, about 10 s left", width))
                .isEqualTo(shown);
    }

    @Test
    void theLastSpanOfAChartStopsAtTheEndAndUnknownSharesAreEmpty() throws IOException {
        // Spans are 2 long, so the last would reach 152. The queue is 1 throughout.
        run("""
time: {end: 151, resolution: 1}
entities: {Job: {}}
federates: {F: {model: {in: {type: source, entity: Job, every: 0, count: 2, to: s}, s: {type: station, time: 200, to: out}, out: {type: sink}}}}
""", "--replications", 2, "--sync", "sequential");

        assertThat(Files.readAllLines(folder.resolve("charts.csv"))).last().isEqualTo("F,s,queue,150,151,1");
        assertThat(Files.readAllLines(folder.resolve("wall_time.csv"))).last().isEqualTo("F,,,");
    }

    private static Standing waiting(String federate, String other) {
        return new Standing(
                federate,
                other.isEmpty() ? Standing.State.WORKING : Standing.State.WAITING,
                LogicalTime.ZERO,
                LogicalTime.ZERO,
                other);
    }

    private void run(String yaml, Object... options) throws IOException {
        tandem("run", Files.writeString(folder.resolve("s.yaml"), yaml), "--out", folder, List.of(options))
                .succeeds();
    }
}
