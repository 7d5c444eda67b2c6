package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.summary;
import static io.tandemsim.cli.Invocation.tandem;
import static io.tandemsim.cli.Studies.assertSameResults;
import static io.tandemsim.cli.Studies.reference;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Studies in real processes. */
class StudiesIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"ner", "cmb"})
    void overTcpTheSameProcessesServeEveryReplication(String sync) throws Exception {
        Path scenario = Studies.shop(folder);
        Set<Long> children = new HashSet<>();
        try (Processes processes = new Processes(folder)) {
            Process run = processes.start(
                    "run",
                    Processes.TANDEM,
                    "run",
                    scenario,
                    "--transport=tcp",
                    "--sync",
                    sync,
                    "--replications=30",
                    "--out",
                    folder.resolve("out"));
            while (!run.waitFor(20, TimeUnit.MILLISECONDS)) {
                run.children()
                        .filter(child -> child.info().commandLine().orElse("").contains("internal-federate"))
                        .forEach(child -> children.add(child.pid()));
            }
            processes.assertEnds("run", 0, 1);
        }

        assertThat(children)
                .hasSize(2)
                .noneMatch(child -> ProcessHandle.of(child).isPresent());
        assertSameResults(folder.resolve("out"), reference(scenario, folder, "--replications=30"));
    }

    @Test
    void copiesOfPackagesGiveWhatOneAtATimeGives() throws Exception {
        SimPy.pythonOnPath();
        Path scenario = Invocation.scenario("mixed-packages/scenario");
        List<Object> options =
                List.of("--replications=4", "--end=3000", "--set=links.0.travel={uniform: {min: 100, max: 150}}");

        tandem("run", scenario, options, "--transport=tcp", "--out", folder.resolve("out"))
                .succeeds();

        assertSameResults(folder.resolve("out"), reference(scenario, folder, options, "--copies=1"));
    }

    /** A leak of 10 kB for each replication would exhaust these heaps. */
    @ParameterizedTest
    @ValueSource(strings = {"threads", "tcp"})
    void threeThousandReplicationsFitTheHeapThatThirtyDo(String transport) throws Exception {
        Path scenario = Studies.shop(folder);
        try (Processes processes = new Processes(folder)) {
            processes.start(
                    "run",
                    Processes.JAVA,
                    "-Xmx24m",
                    Processes.TANDEM.subList(1, Processes.TANDEM.size()),
                    "run",
                    scenario,
                    "--end=100",
                    "--transport",
                    transport,
                    "--replications=3000",
                    "--out",
                    folder.resolve("out"));
            processes.assertEnds("run", 0, 240);
        }

        assertThat(summary(folder.resolve("out")).get("replications").asInt()).isEqualTo(3000);
    }

    @Test
    void anRtiOfRelease100RefusesAStudy() throws Exception {
        Path scenario = Files.writeString(folder.resolve("s.yaml"), Studies.SHOP);
        try (Processes processes = new Processes(folder)) {
            processes.start(
                    "rti", ReleasedPartnersIT.checkout().resolve("cli/bin/tandem"), "rti", scenario, "--listen", 0);
            processes.awaitOutput("rti", "waiting for");
            String address = processes.output("rti").replaceFirst("(?s).*listening on (\\S+).*", "$1");

            Invocation refused = tandem(
                    "join",
                    scenario,
                    "--as=Mill",
                    "--connect",
                    address,
                    "--replications=5",
                    "--out",
                    folder.resolve("out"));

            assertThat(refused.err()).contains("--replications: Mill has 5, but the RTI has none");
        }
    }
}
