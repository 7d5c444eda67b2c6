package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.scenario;
import static io.tandemsim.cli.Invocation.summary;
import static io.tandemsim.cli.Invocation.tandem;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The time-stepped commands, with real processes. */
class DtssIT {
    private static final Path COAST = scenario("dtss/coastal-surveillance");

    @TempDir
    Path folder;

    private Processes processes;

    @BeforeEach
    void keepProcesses() {
        processes = new Processes(folder);
    }

    @AfterEach
    void endProcesses() {
        processes.close();
    }

    @Test
    void theCoastHasOneDigestAndOneLogWhateverTheNodesAndTransport() throws IOException {
        Path one = run(COAST, "--nodes", 1);
        // The trawler is in plain view from the start: its position of frame 0 is asked about at the sweep of frame 50,
        // and
        // the answer read at that of frame 100. The radio then takes 150 frames more than the usual one.
        assertThat(Files.readAllLines(one.resolve("log.csv")))
                .contains("251,2.51,headquarters,report west-radar: contact trawler")
                .anyMatch(line -> line.contains("lost"))
                .anyMatch(line -> line.contains("contact skiff"));

        for (Object how : List.of(
                List.of(),
                List.of("--nodes", 3, "--transport", "rti"),
                List.of("--nodes", 7, "--transport", "threads"),
                List.of("--transport", "hla", "--rti-jar", StrictRti.JAR))) {
            Path out = run(COAST, how);
            assertThat(out.resolve("log.csv")).as(how.toString()).hasSameBinaryContentAs(one.resolve("log.csv"));
            assertThat(summary(out).get("digest")).isEqualTo(summary(one).get("digest"));
        }
    }

    @Test
    void theLoadsDigestDependsOnlyOnHowManyObjectsThereAre() throws IOException {
        JsonNode one = load("--nodes", 1, "--objects", 6);

        assertThat(load("--nodes", 3, "--objects", 2).get("digest")).isEqualTo(one.get("digest"));
        assertThat(load("--nodes", 1, "--objects", 5).get("digest")).isNotEqualTo(one.get("digest"));
        // Frame 49 is not due before 0.49 s, however fast the machine is.
        assertThat(load("--nodes", 1, "--realtime").get("wall_seconds").asDouble())
                .isGreaterThan(0.49);
    }

    @Test
    void whatAnOperatorTypedIsReplayedInTheSameFrame() throws Exception {
        processes.start(
                "live",
                Processes.TANDEM,
                "dtss",
                "run",
                COAST,
                "--realtime",
                "--frames",
                200,
                "--operator",
                "--out",
                folder.resolve("live"));
        try (OutputStream keyboard = processes.get("live").getOutputStream()) {
            keyboard.write("trawler course 0\n=\"K\u00f6ln\", \\ #\n".getBytes(UTF_8));
        }
        processes.assertEnds("live", 0, 60);

        Path again = run(COAST, "--frames", 200, "--nodes", 1, "--replay", folder.resolve("live/input.yaml"));

        assertThat(again.resolve("log.csv"))
                .hasSameBinaryContentAs(folder.resolve("live/log.csv"))
                .content(UTF_8)
                .contains("trawler,turns to 0", "K\u00f6ln");
        assertThat(summary(again).get("digest"))
                .isEqualTo(summary(folder.resolve("live")).get("digest"));
    }

    @Test
    void nodesThatAreStartedApartMeetOverTlsAndGiveTheSameLog() throws Exception {
        Path file = threeNodes();
        tandem("credentials", file, "--out", folder).succeeds();

        List<Party> nodes = Stream.of("north", "east", "west")
                .map(name -> new Party(
                        "dtss",
                        "run",
                        file,
                        "--node",
                        name,
                        "--frames",
                        600,
                        "--credentials",
                        folder.resolve(name + ".credentials"),
                        "--out",
                        folder.resolve("apart")))
                .toList();

        Path together = run(COAST, "--frames", 600, "--transport", "threads");
        String digest = summary(together).get("digest").asText();
        assertThat(nodes)
                .allSatisfy(node -> assertThat(node.end().succeeds().out()).contains(digest));
        assertThat(folder.resolve("apart/log.csv")).hasSameBinaryContentAs(together.resolve("log.csv"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"KILL", "STOP"})
    @DisabledOnOs(OS.WINDOWS)
    void aLostNodeStopsTheOthersByNameWithinTenSeconds(String signal) throws Exception {
        Path file = threeNodes();
        processes.start(
                "west",
                Processes.TANDEM,
                "dtss",
                "run",
                file,
                "--node",
                "west",
                "--realtime",
                "--operator",
                "--out",
                folder.resolve("out"));
        processes.start("east", Processes.TANDEM, "dtss", "run", file, "--node", "east", "--realtime");
        processes.start("north", Processes.TANDEM, "dtss", "run", file, "--node", "north", "--realtime");
        processes.awaitOutput("west", "contact");
        new ProcessBuilder(
                        "sh",
                        "-c",
                        "kill -" + signal + " " + processes.get("east").pid())
                .start()
                .waitFor();

        processes.assertEnds("west", 1, 10);
        processes.assertEnds("north", 1, 1);
        assertThat(List.of(processes.output("west"), processes.output("north")))
                .allMatch(text -> text.contains("error: lost node east"));
        assertThat(folder.resolve("out/log.partial.csv")).content().contains("contact");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            speed: 12 | sped: 12 | coast.yaml:21: unknown key 'sped'
            model: logger | model: loger | is neither a class on the 'classpath' nor one of: line-of-sight, logger
            node: east | node: eats | Did you mean 'east'?
            [0, 0, 5, 0, 0, 0, 5, 10, 0] | [0, 0] | at least 2 rows of equal length
            127.0.0.1:15171 | somewhere | is not HOST:PORT
            """)
    void badInputIsRefusedByLineEvenFromAnotherNodesProcess(String text, String replacement, String message)
            throws IOException {
        Path file = Files.writeString(folder.resolve("coast.yaml"), coast().replace(text, replacement));

        Invocation run = tandem("dtss", "run", file, "--out", folder.resolve("out"));

        assertThat(run.err()).contains(message);
        assertThat(run.status()).isEqualTo(2);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void theHybridsLorriesCrossWhenAWorkedExampleSaysAndOnAnyTransport() throws IOException {
        Files.writeString(
                folder.resolve("strait.yaml"),
                Files.readString(scenario("dtss/strait"))
                        .replace("../..", Invocation.CHECKOUT.toString())
                        .replace("rate: 100", "rate: 4")
                        .replace("gusts: 2", "gusts: 0"));
        Path file = Files.writeString(
                folder.resolve("hybrid.yaml"),
                Files.readString(scenario("dtss/hybrid"))
                        .replace("step: 0.01", "step: 0.25")
                        .replace("{exponential: {mean: 90}}", "1000"));

        tandem("run", file, "--end", 900, "--trace", "--out", folder).succeeds();

        // At the quay at 35; aboard two frames later; 100 s to cross; a frame to leave; 10 s of road and 45 s of
        // customs.
        assertThat(Files.readAllLines(folder.resolve("trace.csv")))
                .last()
                .isEqualTo("190.75,Island,delivered,exit,Lorry,Mainland#1,,tonnes=18");
        tandem("verify", scenario("dtss/hybrid"), "--end", 600, "--transport", "tcp")
                .succeeds();
    }

    private Path threeNodes() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return Files.writeString(
                    folder.resolve("three.yaml"),
                    coast().replace("15170", Integer.toString(free.getLocalPort()))
                            .replace("127.0.0.1:15171", "0\n  north: 0")
                            .replaceFirst("node: east", "node: north"));
        }
    }

    private static String coast() throws IOException {
        return Files.readString(COAST).replace("../..", Invocation.CHECKOUT.toString());
    }

    private Path run(Path scenario, Object... options) throws IOException {
        Path out = Files.createTempDirectory(folder, "out");
        tandem("dtss", "run", scenario, List.of(options), "--out", out).succeeds();
        return out;
    }

    private static JsonNode load(Object... options) throws IOException {
        return new ObjectMapper()
                .readTree(tandem("dtss", "load", "--work", 0, "--warm-up", 10, "--frames", 50, List.of(options))
                        .succeeds()
                        .out());
    }
}
