package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.scenario;
import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tandemsim.cli.internal.jvm.RtiJars;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Tandem on the real Portico under {@code RTI_HOME}. Its multicast stays in a network namespace with only loopback. */
class PorticoIT {
    private static final String HOME = System.getenv("RTI_HOME");
    private static final String QUICK = "portico.jgroups.responseTimeout=300";

    @TempDir
    Path folder;

    private Processes processes;

    @BeforeEach
    void needPortico() {
        processes = new Processes(folder);
        boolean present = HOME != null && new RtiJars(List.of(), HOME).arePortico();
        if (!present) {
            System.err.println("Skipped a test on Portico: RTI_HOME does not name it.");
        }
        assumeTrue(present, "RTI_HOME does not name Portico");
    }

    @AfterEach
    void endProcesses() {
        processes.close();
    }

    static List<String> typeOne() {
        return List.of("bicycle-factory", "pipeline", "local-feedback", "fully-interconnected", "producer-consumer");
    }

    @ParameterizedTest
    @MethodSource("typeOne")
    void inOneJvmTheTraceIsTheSequentialOne(String name) throws IOException {
        tandem("run", scenario(name), "--transport", "hla", "--trace", "--out", folder.resolve("hla"))
                .succeeds();

        assertThat(Files.readAllLines(folder.resolve("hla/trace.csv"))).isEqualTo(sequential(name));
    }

    @ParameterizedTest
    @MethodSource("typeOne")
    void asSeparateProcessesEachHasItsShareOfTheSequentialTrace(String name) throws Exception {
        Set<String> federates = Scenario.of(Node.read(scenario(name), warning -> {}))
                .federates()
                .keySet();
        for (String federate : federates) {
            startTandem(federate, "join", scenario(name), "--as", federate);
        }
        for (String federate : federates) {
            processes.assertEnds(federate, 0, 250);
        }

        Party.assertShares(folder, sequential(name), federates);
    }

    @Test
    void thePlainFrameLineCreatesTheFederationFromTheWrittenFomAndTheSameBicyclesShip() throws Exception {
        tandem("fom", "write", scenario("external/scenario"), "--out", folder).succeeds();
        start(
                "FPL",
                Processes.JAVA,
                "-Djava.net.preferIPv4Stack=true",
                "-Dportico.loglevel=OFF",
                "-Dportico.jgroups.bundling=false",
                "-D" + QUICK,
                "-cp",
                HOME + "/lib/*",
                Invocation.CHECKOUT.resolve("scenarios/external/FrameLine.java"),
                folder.resolve("FOM.xml"));
        processes.awaitOutput("FPL", "FPL has joined");
        startTandem("rest", "run", scenario("external/scenario"));

        processes.assertEnds("rest", 0, 200);
        processes.assertEnds("FPL", 0, 30);
        assertThat(ReferenceScenariosTest.exits(folder.resolve("rest")))
                .isEqualTo(ReferenceScenariosTest.reference("bicycle-factory"));
    }

    @Test
    void survivorsOfAKilledFederateNameItWithinTenSeconds() throws Exception {
        for (String federate : List.of("WPL", "FPL", "BAL")) {
            startTandem(federate, "join", scenario("bicycle-factory"), "--as", federate, "--end", "1e7");
        }
        FailuresIT.awaitTrace(folder.resolve("WPL"), 0);
        processes.get("FPL").descendants().forEach(ProcessHandle::destroyForcibly);

        processes.assertEnds("WPL", 1, 10);
        processes.assertEnds("BAL", 1, 1);
        assertThat(List.of(processes.output("WPL"), processes.output("BAL")))
                .allMatch(text -> text.contains("error: lost federate FPL"));
    }

    @Test
    void nerIsRefusedAndTheDoctorShowsWhy() {
        assertThat(tandem("run", scenario("pipeline"), "--transport", "hla", "--sync", "ner", "--out", folder)
                        .err())
                .contains("NER would give wrong results");
        assertThat(tandem("doctor").succeeds().out())
                .containsPattern("timeAdvanceRequest +ok")
                .containsPattern("nextMessageRequest +WRONG");
    }

    @Test
    void theCoastHasTheDigestThatItHasPeerToPeer() throws IOException {
        Path coast = scenario("dtss/coastal-surveillance");
        tandem("dtss", "run", coast, "--out", folder).succeeds();
        tandem("dtss", "run", coast, "--transport", "hla", "--out", folder.resolve("hla"))
                .succeeds();

        assertThat(Invocation.summary(folder.resolve("hla")).get("digest"))
                .isEqualTo(Invocation.summary(folder).get("digest"));
        assertThat(folder.resolve("hla/log.csv")).hasSameBinaryContentAs(folder.resolve("log.csv"));
    }

    private List<String> sequential(String name) throws IOException {
        tandem("run", scenario(name), "--sync", "sequential", "--trace", "--out", folder)
                .succeeds();
        return Files.readAllLines(folder.resolve("trace.csv"));
    }

    private void startTandem(String name, Object... arguments) throws Exception {
        start(
                name,
                Processes.TANDEM,
                List.of(arguments),
                "--transport",
                "hla",
                "--rti-setting",
                QUICK,
                "--trace",
                "--out",
                folder.resolve(name));
    }

    private void start(String name, Object... command) throws Exception {
        if (processes.get("network") == null) {
            processes.start(
                    "network",
                    "unshare",
                    "--net",
                    "sh",
                    "-c",
                    "ip link set lo up multicast on && ip route add 224.0.0.0/4 dev lo && echo ready && exec sleep 300");
            processes.get("network").waitFor(1, TimeUnit.SECONDS);
            assumeTrue(
                    processes.output("network").contains("ready"),
                    "cannot make a network namespace: " + processes.output("network"));
        }
        processes.start(
                name, "nsenter", "--net", "--target", processes.get("network").pid(), List.of(command));
    }
}
