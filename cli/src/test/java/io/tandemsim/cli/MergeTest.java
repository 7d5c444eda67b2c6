package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.summary;
import static io.tandemsim.cli.Invocation.tandem;
import static io.tandemsim.cli.Studies.assertSameResults;
import static io.tandemsim.cli.Studies.reference;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code tandem merge} and {@code tandem handover}. */
class MergeTest {
    @TempDir
    Path folder;

    private Path scenario;

    @BeforeEach
    void writeScenario() throws IOException {
        scenario = Studies.shop(folder);
    }

    @Test
    void partsInAnyOrderGiveTheWholeStudyWithoutTheScenario() throws IOException {
        Path expected = reference(scenario, folder, "--replications", 9);
        List<Path> parts = List.of(
                run("c", "--from=5", "--replications=5"),
                run("a"),
                run("b", "--from=2", "--replications=2"),
                run("d", "--replication=4"),
                run("e", "--replication=2"));
        Files.delete(scenario);

        tandem("merge", parts, "--out", folder.resolve("whole")).succeeds();
        tandem("merge", folder.resolve("whole"), "--out", folder.resolve("again"))
                .succeeds();

        assertSameResults(folder.resolve("whole"), expected);
        assertSameResults(folder.resolve("again"), expected);
        assertThat(text(folder.resolve("whole"))).isEqualTo(text(expected));
    }

    @Test
    void partnersWhoRanOnceCanMergeToo() throws IOException {
        runPartners();

        tandem("merge", folder.resolve("Store"), folder.resolve("Mill"), "--out", folder.resolve("whole"))
                .succeeds();

        assertSameResults(folder.resolve("whole"), reference(scenario, folder));
        assertThat(refusal("merge", folder.resolve("Mill"))).contains("replication 1 of Store");
        tandem("merge", folder.resolve("Mill"), "--without=Store", "--out", folder.resolve("own"))
                .succeeds();
        assertThat(summary(folder.resolve("own")).get("federates").fieldNames())
                .toIterable()
                .containsExactly("Mill");
    }

    @Test
    void whatIsMissingIsNamed() throws IOException {
        Path stopped = run("stopped", "--from=7", "--replications=4");
        Studies.killAfter(stopped, number -> number == 7 || number == 9);

        assertThat(refusal(
                        "merge",
                        run("a", "--from=2", "--replications=2"),
                        stopped,
                        folder.resolve("nowhere"),
                        Files.createDirectory(folder.resolve("empty"))))
                .contains(
                        "replications 1, 4-6, 8, 10 of every federate",
                        "nowhere: cannot read results",
                        "empty: this folder has no replications.jsonl");
        assertThat(refusal("merge", run("brief", "--summary-only"))).contains("--summary-only");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --seed=2                                    | seed: the first has 1, but the second has 2
            --end=700                                   | time.end: the first has 600, but the second has 700
            --set=links.0.travel=31                     | link Mill -> Store (Part)
            --set=federates.Mill.model.cutter.servers=2 | the model, data or settings of Mill differ
            """)
    void differentScenariosAreRefused(String change, String reason) {
        assertThat(refusal("merge", run("a"), run("b", "--replication=2", change)))
                .contains("different scenarios", reason);
    }

    @Test
    void aModelsDataCountsButItsCommentsAndItsPlaceDoNot() throws IOException {
        String text = Studies.SHOP.replace("time: 4,", "time: {empirical: {file: times.csv, column: minutes}},");
        Files.writeString(scenario, text);
        Files.writeString(folder.resolve("times.csv"), "minutes\n3\n4\n");
        Path first = run("a");
        scenario = Files.writeString(
                Files.createDirectory(folder.resolve("moved")).resolve("copy.yaml"), "# moved\n" + text);
        Files.copy(folder.resolve("times.csv"), folder.resolve("moved/times.csv"));
        tandem("merge", first, run("b", "--replication=2"), "--out", folder.resolve("whole"))
                .succeeds();

        Files.writeString(folder.resolve("moved/times.csv"), "minutes\n3\n5\n");

        assertThat(refusal("merge", first, run("c", "--replication=2"))).contains("of Store differ");
    }

    @Test
    void aFileThatHasPassedThroughWindowsIsReadAndADamagedLineIsNamed() throws IOException {
        Path results = run("a", "--replications=3", "--copies=1");
        Path file = results.resolve("replications.jsonl");
        List<String> lines = Files.readAllLines(file);
        Files.writeString(file, "\uFEFF" + String.join("\r\n", lines));
        tandem("merge", file, "--out", folder.resolve("whole")).succeeds();
        assertSameResults(folder.resolve("whole"), results);

        Files.write(file, List.of(lines.get(0), lines.get(1), lines.get(2).substring(0, 200), lines.get(3)));
        assertThat(refusal("merge", results))
                .contains("replications.jsonl:3: this line is damaged", "replication 2 of every federate");
        Files.writeString(file, "{\"version\":2}");
        assertThat(refusal("merge", results)).contains("Upgrade Tandem");
    }

    @Test
    void aMergeDoesNotReplaceWhatItLeavesOut() {
        Path results = run("a", "--replications=3");

        assertThat(tandem("merge", results, "--replications=2", "--out", results)
                        .err())
                .contains("has results that this merge leaves out");
    }

    @Test
    void aPartnerHandsOverOnlyWhatItChooses() throws IOException {
        runPartners("--set=federates.Mill.model.orders.every.exponential.mean=8");
        Path given = folder.resolve("given");

        tandem("handover", folder.resolve("Mill"), "--only=Mill.*.count", "--except=Mill.cutter", "--out", given)
                .succeeds();
        Invocation merged = tandem("merge", given, folder.resolve("Store"), "--out", folder.resolve("whole"))
                .succeeds();

        for (String file : Invocation.filesIn(given)) {
            // The links and their entries are known to every partner.
            String content = Files.readString(given.resolve(file)).replaceAll("entry\"?: ?\"?cutter", "");
            assertThat(content).as(file).doesNotContain("cutter", "exponential", "utilisation");
        }
        JsonNode blocks = summary(folder.resolve("whole")).at("/federates/Mill/blocks");
        long orders = summary(folder.resolve("Mill"))
                .at("/federates/Mill/blocks/orders/count")
                .asLong();
        assertThat(blocks).hasToString("{\"orders\":{\"type\":\"source\",\"count\":" + orders + "}}");
        assertThat(merged.out()).contains("Mill: Only some of its figures were handed over");
    }

    @Test
    void aSlipInAHandoverIsRefused() {
        Path results = run("a", "--trace");

        assertThat(tandem("handover", results, "--except=Mill.cuter", "--out", folder.resolve("x"))
                        .err())
                .contains("Did you mean 'Mill.cutter'?");
        assertThat(folder.resolve("x")).doesNotExist();
        assertThat(tandem("handover", results, "--only=Mill.orders", "--out", results)
                        .err())
                .contains("a folder of its own");
    }

    private void runPartners(Object... ofMill) {
        Party rti = Party.rti(scenario);
        Party mill = rti.join(scenario, "Mill", folder, ofMill);
        rti.join(scenario, "Store", folder).end().succeeds();
        mill.end().succeeds();
    }

    private Path run(String out, Object... options) {
        tandem("run", scenario, "--out", folder.resolve(out), List.of(options)).succeeds();
        return folder.resolve(out);
    }

    private String refusal(Object... command) {
        Invocation refused = tandem(List.of(command), "--out", folder.resolve("refused"));
        assertThat(refused.status()).isEqualTo(2);
        assertThat(folder.resolve("refused")).doesNotExist();
        return refused.err();
    }

    /** The part of a report that does not tell of wall time. */
    private static String text(Path results) throws IOException {
        String page = Files.readString(results.resolve("report.html"));
        return page.substring(page.indexOf("class=\"tiles\""), page.indexOf("Receiver waited"));
    }
}
