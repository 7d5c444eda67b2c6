package io.tandemsim.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Python client, {@code rti} and {@code join} of release 1.0.0 work with ours. TANDEM_1_0_0 names a built checkout of that release. */
class ReleasedPartnersIT {
    private static final List<String> SITES = List.of("Shop", "Depot", "Plant");

    @TempDir
    Path folder;

    private Path released;
    private Path scenario;

    /** The figures of release 1.0.0 alone. */
    private JsonNode expected;

    @BeforeEach
    void runTheRelease() throws Exception {
        released = checkout();
        Files.copy(SimPy.MODELS.resolve("chain.py"), folder.resolve("chain.py"));
        scenario = SimPy.scenario(folder, Files.readString(SimPy.MODELS.resolve("chain.yaml")));
        SimPy.output(folder, old(), "run", scenario, client(released), "--out", "expected");
        expected = Invocation.summary(folder.resolve("expected")).get("federates");
    }

    @Test
    void eitherClientRunsUnderEitherTandemInTheOldOrder() throws Exception {
        assertOldFigures(SimPy.run(scenario, client(released)));

        SimPy.output(folder, old(), "run", scenario, client(Invocation.CHECKOUT), "--out", "ours");
        assertOldFigures(Invocation.summary(folder.resolve("ours")).get("federates"));
    }

    @Test
    void localFirstIsTheOldOrder() throws Exception {
        assertOldFigures(SimPy.run(
                scenario,
                SITES.stream()
                        .map(site -> "--set=federates." + site + ".process.ties=local_first")
                        .toList()));
    }

    /** The depot, which is at one end of every link, is the odd one out. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void partnersOfBothReleasesMeetAtEitherRti(boolean oldRti) throws Exception {
        try (Processes parties = new Processes(folder)) {
            parties.start("rti", oldRti ? old() : Processes.TANDEM, "rti", scenario, "--listen", 0);
            parties.awaitOutput("rti", "listening on");
            String address = parties.output("rti").replaceFirst("(?s).*listening on (\\S+).*", "$1");
            for (String site : SITES) {
                boolean isOld = site.equals("Depot") != oldRti;
                parties.start(
                        site,
                        isOld ? old() : Processes.TANDEM,
                        "join",
                        scenario,
                        isOld ? client(released) : List.of(),
                        "--as",
                        site,
                        "--connect",
                        address,
                        "--out",
                        folder.resolve(site));
            }
            for (String site : SITES) {
                parties.assertEnds(site, 0, 90);
                assertThat(Invocation.summary(folder.resolve(site)).at("/federates/" + site + "/blocks"))
                        .isEqualTo(expected.get(site).get("blocks"));
            }
            parties.assertEnds("rti", 0, 30);
            assertThat(parties.output(oldRti ? "Depot" : "Shop")).contains("carry no history");
        }
    }

    private void assertOldFigures(JsonNode federates) {
        assertThat(federates.findValues("blocks")).hasSize(3).isEqualTo(expected.findValues("blocks"));
    }

    /** The built checkout of the release. Without one, the test is skipped. */
    static Path checkout() {
        String home = System.getenv("TANDEM_1_0_0");
        if (home == null) {
            System.err.println("Skipped a test that needs a build of release 1.0.0 in TANDEM_1_0_0.");
        }
        assumeTrue(home != null, "it needs a build of release 1.0.0");
        return Path.of(home);
    }

    static List<Object> command(Path checkout) {
        return List.of(Processes.JAVA, "-XX:TieredStopAtLevel=1", "-jar", checkout.resolve("cli/target/tandem.jar"));
    }

    private List<Object> old() {
        return command(released);
    }

    private static List<String> client(Path checkout) {
        return SITES.stream()
                .map(site -> "--set=federates." + site + ".process.environment={PYTHONPATH: "
                        + checkout.resolve("clients/python") + "}")
                .toList();
    }
}
