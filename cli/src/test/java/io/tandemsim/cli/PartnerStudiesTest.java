package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.summary;
import static io.tandemsim.cli.Invocation.tandem;
import static io.tandemsim.cli.Studies.assertSameResults;
import static io.tandemsim.cli.Studies.reference;
import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.rti.Endpoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Studies between partners, each of whom launches once. */
class PartnerStudiesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"ner", "tar", "cmb"})
    void theirMergedResultsAreThoseOfOneRun(String sync) throws IOException {
        Path scenario = Studies.shop(folder);
        Party rti = Party.rti(scenario, "--replications", 30, "--sync", sync);
        Party mill = rti.join(scenario, "Mill", folder, "--replications", 30);
        Party store = rti.join(scenario, "Store", folder, "--replications", 30, "--copies", 7);

        mill.end().succeeds();
        store.end().succeeds();
        assertThat(rti.end().succeeds().out())
                .contains("7 at a time, which is the 'copies' of Store", "30 of 30 replications");
        Path expected = reference(scenario, folder, "--replications", 30, "--trace");
        assertSameResults(merged("Mill", "Store"), expected);
        Party.assertShares(folder, Files.readAllLines(expected.resolve("trace.csv")), List.of("Mill", "Store"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bounded-buffer", "shared-resource", "shared-event", "shared-data", "shared-conveyor"})
    void thatHoldsForSharedThingsToo(String name) throws IOException {
        Path scenario = Invocation.scenario("irm/" + name);
        List<Object> options = List.of("--replications", 3, "--end", 300);
        Path expected = reference(scenario, folder, options);
        List<String> names = summary(expected)
                .get("federates")
                .propertyStream()
                .map(Map.Entry::getKey)
                .toList();
        Party rti = Party.rti(scenario, options);

        names.stream()
                .map(each -> rti.join(scenario, each, folder, options))
                .toList()
                .forEach(party -> party.end().succeeds());

        assertSameResults(merged(names.toArray(String[]::new)), expected);
        assertThat(diagram(folder.resolve("merged"))).isEqualTo(diagram(expected));
    }

    @Test
    void aResetInTheMiddleLosesNothing() throws IOException {
        Path scenario = Studies.shop(folder);
        Party rti = Party.rti(scenario, "--replications", 12);
        int port = Endpoint.parse(rti.address()).port();
        AtomicInteger blocks = new AtomicInteger();
        try (FaultyRelay relay = new FaultyRelay(
                () -> port,
                (own, bytes) -> blocks.incrementAndGet() % 40 == 0
                        ? new FaultyRelay.Fault(bytes.length / 2, own::reset)
                        : null)) {
            Party mill = new Party(
                    "join",
                    scenario,
                    "--as=Mill",
                    "--connect",
                    relay.address(),
                    "--replications=12",
                    "--out",
                    folder.resolve("Mill"));
            rti.join(scenario, "Store", folder, "--replications", 12).end().succeeds();
            mill.end().succeeds();
        }

        assertThat(blocks.get()).isGreaterThan(40);
        assertSameResults(merged("Mill", "Store"), reference(scenario, folder, "--replications", 12));
    }

    @Test
    void onResumingTheyRunOnlyWhatSomebodyLacks() throws IOException {
        Path scenario = Studies.shop(folder);
        study(scenario, 8);
        Studies.killAfter(folder.resolve("Mill"), number -> number <= 5);
        Studies.killAfter(folder.resolve("Store"), number -> number <= 3 || number == 5 || number == 7);
        Map<Integer, String> before = Studies.lines(folder.resolve("Store/replications.partial.jsonl"));

        assertThat(study(scenario, 8, "--resume").out()).contains("every federate has 4 of the replications");

        assertThat(Studies.lines(folder.resolve("Store/replications.jsonl")))
                .hasSize(8)
                .containsAllEntriesOf(before);
        assertSameResults(merged("Mill", "Store"), reference(scenario, folder, "--replications", 8));
    }

    @Test
    void aFailureKeepsTheReplicationsBeforeItAndItsCausePrivate() throws IOException {
        Path scenario =
                Files.writeString(folder.resolve("s.yaml"), CountingPackage.scenario("fails", "copies: 3", "fails: 5"));
        Party rti = Party.rti(scenario, "--replications", 9);
        Party counter = rti.join(scenario, "Counter", folder, "--replications", 9);
        Invocation other =
                rti.join(scenario, "Other", folder, "--replications", 9).end();

        assertThat(counter.end().err())
                .contains("in replication 5, federate Counter failed: ", "the secret lathe broke", "--resume");
        for (Invocation partner : List.of(other, rti.end())) {
            assertThat(partner.status()).isEqualTo(1);
            assertThat(partner.err())
                    .contains("in replication 5, federate Counter failed")
                    .doesNotContain("lathe");
        }
        assertThat(other.out()).contains("PARTIAL RESULTS, of 4 of 9 replications");
    }

    @Test
    void aPackageRunsNoMoreCopiesThanItAllows() throws IOException {
        for (int copies : List.of(1, 3)) {
            String name = "partners" + copies;
            Path scenario = Files.writeString(
                    folder.resolve("s.yaml"),
                    CountingPackage.scenario(name, copies == 1 ? "" : "copies: 3", "expect: " + copies));
            Party rti = Party.rti(scenario, "--replications", 7);
            Party other = rti.join(scenario, "Other", folder, "--replications", 7);
            rti.join(scenario, "Counter", folder, "--replications", 7).end().succeeds();
            other.end().succeeds();

            assertThat(CountingPackage.mostAtOnce(name)).isEqualTo(copies);
            assertThat(summary(folder.resolve("Counter")).at("/intervals/Counter/own/number/values"))
                    .hasToString("[1,2,3,4,5,6,7]");
            assertThat(folder.resolve("Counter/Counter.log"))
                    .content()
                    .containsPattern("--- replication 6 ---\\Ropened 6\\R");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            jaamsim: {model: m.cfg, log: x.txt}                | 'log'
            jaamsim: {model: m.cfg, attach: x.txt}             | 'attach'
            process: {command: [model], log: x.txt, copies: 2} | several copies cannot share one 'log' file
            """)
    void aFileThatCopiesWouldShareIsAnErrorInTheScenario(String federate, String error) throws IOException {
        Files.writeString(folder.resolve("m.cfg"), "");
        Path scenario =
                Files.writeString(folder.resolve("s.yaml"), "time: {end: 10}\nfederates:\n  P: {" + federate + "}\n");

        Invocation check = Invocation.tandem("check", scenario);

        assertThat(check.status()).isEqualTo(2);
        assertThat(check.err()).contains("s.yaml:3", error);
    }

    @Test
    void aPartnerWhoIsStoppedIsNamed() throws IOException {
        Path scenario = Studies.shop(folder);
        Party rti = Party.rti(scenario, "--replications", 10_000);
        Party mill = rti.join(scenario, "Mill", folder, "--replications", 10_000, "--copies", 2);
        Party store = rti.join(scenario, "Store", folder, "--replications", 10_000);
        store.awaitFile(folder.resolve("Store/summary.partial.json"));

        assertThat(mill.interrupt().out()).contains("PARTIAL RESULTS, of ");
        assertThat(store.end().err()).contains("federate Mill was stopped");
        assertThat(rti.end().err()).contains("federate Mill was stopped");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --replications=5 | --replications=6 | the RTI runs 5 replications, but Mill has come for 6
            --replications=5 | --seed=1         | Give 'tandem join' --replications 5
            --seed=1         | --replications=6 | --replications: Mill has 6, but the RTI has none
            --replications=5 | --replications=5 --seed=2 | seed: Mill has 2, but the RTI has 1
            """)
    void partnersMustAgreeOnTheStudy(String ofRti, String ofMill, String error) throws IOException {
        Path scenario = Studies.shop(folder);
        Party rti = Party.rti(scenario, ofRti);

        Invocation refused =
                rti.join(scenario, "Mill", folder, List.of(ofMill.split(" "))).end();

        rti.kill();
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains(error);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--monitor", "--journal=j", "--federate-protocol=0"})
    void whatServesOneRunOnlyIsRefused(String option) throws IOException {
        Invocation refused = tandem("rti", Studies.shop(folder), "--replications", 5, option);

        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains(option.replaceFirst("=.*", ""));
    }

    private Invocation study(Path scenario, int count, Object... options) {
        Party rti = Party.rti(scenario, "--replications", count);
        Stream.of("Mill", "Store")
                .map(name -> new Party(
                        "join",
                        scenario,
                        "--as",
                        name,
                        "--connect",
                        rti.address(),
                        "--replications",
                        count,
                        "--out",
                        folder.resolve(name),
                        List.of(options)))
                .toList()
                .forEach(party -> party.end().succeeds());
        return rti.end().succeeds();
    }

    private Path merged(String... federates) {
        tandem("merge", Stream.of(federates).map(folder::resolve).toList(), "--out", folder.resolve("merged"))
                .succeeds();
        return folder.resolve("merged");
    }

    private static String diagram(Path results) throws IOException {
        String page = Files.readString(results.resolve("report.html"));
        return page.substring(page.indexOf("<svg"), page.indexOf("</svg>"));
    }
}
