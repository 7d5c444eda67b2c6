package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.scenario;
import static io.tandemsim.cli.Invocation.summary;
import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The JaamSim scenarios that come with Tandem, on the real JaamSim. */
class JaamSimIT {
    private static final List<List<Object>> EVERY_WAY = List.of(
            List.of("--sync", "ner"),
            List.of("--sync", "tar"),
            List.of("--sync", "cmb"),
            List.of("--transport", "tcp"),
            List.of("--transport", "hla", "--rti-jar", StrictRti.JAR));

    @TempDir
    Path folder;

    @BeforeEach
    void needJaamSim() {
        JaamSim.require();
    }

    @Test
    void theAdapterPassesTheKit() {
        assertThat(tandem("conform", scenario("conformance/jaamsim")).out()).contains("7 of 7 trials passed.");
    }

    @Test
    void theCutModelHasEveryExitOfTheWholeOneInPlainJaamSim() throws IOException, InterruptedException {
        Invocation.copyFromCheckout("scenarios/jaamsim-cut/.*", folder);
        Path models = folder.resolve("scenarios/jaamsim-cut");
        JaamSim.runAlone(Files.writeString(models.resolve("logged.cfg"), """
                Include whole.cfg
                Define EntityLogger { Exits }
                Verdict NextComponentList { Exits VanToShop }
                Exits NextComponent { Shipped }
                Exits DataSource { { 'this.SimTime / 1[s]' } { this.obj.number } { this.obj.repairs } }
                """));
        List<String> expected = new ArrayList<>();
        for (String row : Files.readAllLines(models.resolve("logged-Exits.log"))) {
            String[] cells = row.split("\t", -1);
            if (row.matches("\\d.*")) {
                int last = cells.length - 1;
                expected.add(plain(cells[last - 2]) + " number=" + plain(cells[last - 1]) + ";repairs="
                        + plain(cells[last]));
            }
        }
        assertThat(expected).hasSizeGreaterThan(9000).anyMatch(row -> row.endsWith("repairs=3"));

        Path out = runEveryWay(models.resolve("scenario.yaml"));

        assertThat(JaamSim.rows(out, "Lab", "exit").stream().map(row -> row.replaceFirst(" .* ", " ")))
                .containsExactlyElementsOf(expected);
    }

    @Test
    void theFactoryInThreeToolsShipsTheReferenceBicycles() throws IOException, InterruptedException {
        Needs.command(
                "Python 3 with SimPy",
                "python3",
                "-c",
                "import sys; sys.path.append('/usr/lib/python3/dist-packages'); import simpy");

        assertThat(ReferenceScenariosTest.exits(runEveryWay(scenario("jaamsim-bicycles/scenario"))))
                .isEqualTo(ReferenceScenariosTest.reference("bicycle-factory"));
    }

    @Test
    void theStarterRunsWithNoWarning() throws IOException {
        Path file = folder.resolve("Ann's shop.yaml");
        assertThat(tandem("init", "--package", "jaamsim", file).succeeds().err())
                .isEmpty();

        assertThat(tandem("check", file).succeeds().err()).isEmpty();
        assertThat(tandem("run", file, "--out", folder).succeeds().err()).isEmpty();
        // An order comes every 6 minutes, so about 720 in the 4,320 after the warm-up. Three standard deviations are
        // 80.
        assertThat(summary(folder).at("/federates/Lab/blocks/Shipped/count").asInt())
                .isBetween(640, 800);
    }

    @Test
    void replicationsHaveTheRandomNumbersOfJaamSimsOwn() throws IOException, InterruptedException {
        Invocation.copyFromCheckout("scenarios/jaamsim-cut/.*", folder);
        Path models = folder.resolve("scenarios/jaamsim-cut");
        JaamSim.runAlone(Files.writeString(models.resolve("three.cfg"), """
                Include whole.cfg
                Simulation InitializationDuration { 10 h } RunDuration { 90 h } NumberOfReplications { 3 }
                """));
        List<Integer> alone = JaamSim.report(models.resolve("three.rep")).stream()
                .filter(row -> row.startsWith("Shipped\tNumberAdded\t"))
                .map(row -> (int) Double.parseDouble(row.split("\t", -1)[2]))
                .toList();
        List<Object> times = List.of("--set", "time.warmup=36000", "--end", 360_000, "--replications", 3);

        assertThat(alone).hasSize(3).doesNotHaveDuplicates();
        assertThat(shipped(models, times)).isEqualTo(alone);
        assertThat(shipped(models, List.of(times, "--seed", 2))).isNotEqualTo(alone);
    }

    @Test
    void theBenchmarkAgreesWithPlainJaamSim() {
        assertThat(tandem("bench", "jaamsim", "--quick", "--repeats", 1, "--out", folder)
                        .succeeds()
                        .out())
                .contains("one federate, time against plain JaamSim", "two federates, time against plain JaamSim");
    }

    private List<Integer> shipped(Path models, List<Object> options) throws IOException {
        tandem("run", models.resolve("scenario.yaml"), "--out", folder, options).succeeds();
        List<Integer> counts = new ArrayList<>();
        for (JsonNode value : summary(folder).at("/intervals/Lab/Shipped/NumberAdded/values")) {
            counts.add(value.asInt());
        }
        return counts;
    }

    /** Checks that every way of running gives one trace and one set of figures, and returns the folder of the results. */
    private Path runEveryWay(Path scenario) throws IOException {
        Path sequential = folder.resolve("sequential");
        tandem("run", scenario, "--trace", "--out", sequential, "--sync", "sequential")
                .succeeds();
        for (List<Object> how : EVERY_WAY) {
            Path out = folder.resolve("other");
            tandem("run", scenario, "--trace", "--out", out, how).succeeds();
            assertThat(out.resolve("trace.csv")).as("%s", how).hasSameBinaryContentAs(sequential.resolve("trace.csv"));
            assertThat(summary(out).get("federates"))
                    .isEqualTo(summary(sequential).get("federates"));
        }
        return sequential;
    }

    /** A number to JaamSim's tick of a microsecond, as the trace writes it. */
    private static String plain(String number) {
        return new BigDecimal(number)
                .setScale(6, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }
}
