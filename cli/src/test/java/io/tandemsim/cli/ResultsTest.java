package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.filesIn;
import static io.tandemsim.cli.Invocation.summary;
import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultsTest {
    private static final List<String> FILES_WITH_TRACE = List.of(
            "charts.csv",
            "figures.csv",
            "links.csv",
            "replications.jsonl",
            "report.html",
            "summary.json",
            "trace.csv",
            "wall_time.csv");

    private static final String SHOP = """
            name: shop
            time: {unit: hour, end: 2.5}
            entities: {Part: {size: int, note: text}}
            federates:
              Mill:
                model:
                  in: {type: source, entity: Part, every: 2, attributes: {size: 3, note: "a,b"}, to: cut}
                  cut: {type: station, time: 0.5, to: Store}
              Store:
                model:
                  out: {type: sink}
                  unused: {type: sink}
            links:
              - {from: Mill, to: Store, entity: Part, entry: out, travel: 0.25}
            """;

    @TempDir
    Path folder;

    private Path out;

    @BeforeEach
    void nameTheOutputFolder() {
        out = folder.resolve("new/out");
    }

    @Test
    void theTraceTellsEachEntitysStory() throws IOException {
        run(SHOP, "--trace").succeeds();

        assertThat(Files.readString(out.resolve("trace.csv"))).isEqualTo("""
                time,federate,block,event,entity,id,peer,attributes
                0,Mill,in,create,Part,Mill#1,,"size=3;note=a,b"
                0,Mill,cut,queue,Part,Mill#1,,
                0,Mill,cut,start,Part,Mill#1,,
                0.5,Mill,cut,finish,Part,Mill#1,,
                0.5,Mill,cut,send,Part,Mill#1,Store,"size=3;note=a,b"
                0.75,Store,out,receive,Part,Mill#1,Mill,"size=3;note=a,b"
                0.75,Store,out,exit,Part,Mill#1,,"size=3;note=a,b"
                2,Mill,in,create,Part,Mill#2,,"size=3;note=a,b"
                2,Mill,cut,queue,Part,Mill#2,,
                2,Mill,cut,start,Part,Mill#2,,
                2.5,Mill,cut,finish,Part,Mill#2,,
                2.5,Mill,cut,send,Part,Mill#2,Store,"size=3;note=a,b"
                """);
        assertThat(filesIn(out)).containsExactlyElementsOf(FILES_WITH_TRACE);
    }

    @Test
    void theSummaryAndTheTableHoldTheFigures() throws IOException {
        Invocation run = run(SHOP).succeeds();
        JsonNode summary = summary(out);

        assertThat(summary.get("version").asInt()).isEqualTo(1);
        // Two creations, two ends of work and one arrival.
        assertThat(summary.get("events").asInt()).isEqualTo(5);
        assertThat(summary.get("wall_seconds").asDouble()).isPositive();
        assertThat(summary.at("/federates/Mill/blocks/cut/utilisation").asDouble())
                .isEqualTo(0.4);
        assertThat(summary.at("/federates/Mill/blocks/cut/wait/mean").numberValue())
                .isEqualTo(0.0);
        assertThat(summary.at("/federates/Mill/blocks/cut/queue/mean").numberValue())
                .isEqualTo(0.0);
        assertThat(summary.at("/federates/Store/blocks/out/count").asInt()).isEqualTo(1);
        assertThat(summary.at("/federates/Store/blocks/out/time_in_system/mean").asDouble())
                .isEqualTo(0.75);
        assertThat(summary.at("/federates/Store/blocks/unused/time_in_system/mean")
                        .isNull())
                .isTrue();
        assertThat(summary.at("/links/0/count").asInt()).isEqualTo(1);
        assertThat(run.out().replaceAll(" +", " "))
                .contains("Mill cut station 2 40.0% 0.00 0.00", "Store out sink 1 0.75");
    }

    @Test
    void theEndAndTheSeedCanBeOverridden() throws IOException {
        run(SHOP, "--end", "10.75").succeeds();
        assertThat(summary(out).at("/federates/Store/blocks/out/count").asInt()).isEqualTo(6);

        String random = SHOP.replace("time: 0.5", "time: {exponential: {mean: 0.1}}");
        run(random + "seed: 7").succeeds();
        JsonNode seven = summary(out).get("federates");
        run(random, "--seed", "7").succeeds();
        assertThat(summary(out).get("federates")).isEqualTo(seven);
        run(random).succeeds();
        assertThat(summary(out).get("federates")).isNotEqualTo(seven);
    }

    @Test
    void eventCostIsBurnedAsCpuTimeAtEachStartOfWork() throws IOException {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        run(SHOP, "--sync", "sequential").succeeds();
        long before = threads.getCurrentThreadCpuTime();

        run(SHOP, "--sync", "sequential", "--event-cost", "0.2s").succeeds();

        assertThat(threads.getCurrentThreadCpuTime() - before).isGreaterThanOrEqualTo(2 * 200_000_000L);
    }

    @Test
    void namesStayTextInASpreadsheet() throws IOException {
        run(SHOP.replace("Mill", "\"=1+1, \\\"é\\\"\""), "--trace").succeeds();

        assertThat(Files.readAllLines(out.resolve("trace.csv")).get(2))
                .isEqualTo("0,\"'=1+1, \"\"é\"\"\",cut,queue,Part,\"'=1+1, \"\"é\"\"#1\",,");
    }

    @Test
    void aFailedRunLeavesEarlierResultsAsTheyWere() throws IOException {
        run(SHOP, "--trace").succeeds();
        String trace = Files.readString(out.resolve("trace.csv"));
        JsonNode summary = summary(out);

        Invocation failed = run(SHOP.replace("travel: 0.25", "lookahead: 1"), "--trace");

        assertThat(failed.status()).isEqualTo(1);
        assertThat(failed.err()).contains("error: federate Mill failed: link Mill -> Store (Part)");
        assertThat(filesIn(out)).containsExactlyElementsOf(FILES_WITH_TRACE);
        assertThat(out.resolve("trace.csv")).hasContent(trace);
        assertThat(summary(out)).isEqualTo(summary);
    }

    @Test
    void aFailedFirstRunLeavesNoFolderBehind() throws IOException {
        assertThat(run(SHOP.replace("travel: 0.25", "lookahead: 1")).status()).isEqualTo(1);

        assertThat(filesIn(folder)).containsExactly("s.yaml");
    }

    @Test
    void anEarlierTraceIsKeptButNotPassedOffAsTheNewRuns() throws IOException {
        run(SHOP, "--trace").succeeds();

        assertThat(run(SHOP).succeeds().out()).contains("trace.previous.csv");
        assertThat(filesIn(out))
                .containsExactly(
                        "charts.csv",
                        "figures.csv",
                        "links.csv",
                        "replications.jsonl",
                        "report.html",
                        "summary.json",
                        "trace.previous.csv",
                        "wall_time.csv");
    }

    @Test
    void soAreAnEarlierReportAndItsTables() throws IOException {
        run(SHOP).succeeds();

        assertThat(run(SHOP, "--summary-only").succeeds().out()).contains("report.previous.html");
        assertThat(filesIn(out))
                .containsExactly(
                        "charts.previous.csv",
                        "figures.previous.csv",
                        "links.previous.csv",
                        "replications.previous.jsonl",
                        "report.previous.html",
                        "summary.json",
                        "wall_time.previous.csv");
    }

    private Invocation run(String yaml, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("s.yaml"), yaml);
        return tandem("run", file, "--out", out, List.of(options));
    }
}
