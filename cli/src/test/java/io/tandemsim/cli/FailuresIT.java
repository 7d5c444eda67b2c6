package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.filesIn;
import static io.tandemsim.cli.Invocation.scenario;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real processes that are killed or frozen. The ten seconds are the product's promise, and so the tests' time limit. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "these tests use Unix signals")
class FailuresIT {
    private static final Duration PROMISE = Duration.ofSeconds(10);
    private static final List<String> LINES = List.of("WPL", "FPL", "BAL");
    private static final Path FACTORY = scenario("bicycle-factory");

    @TempDir
    Path folder;

    private final Map<String, Process> processes = new LinkedHashMap<>();
    private final List<ProcessHandle> grandchildren = new ArrayList<>();

    @AfterEach
    void endWhatIsLeft() {
        processes.values().forEach(Process::destroyForcibly);
        grandchildren.forEach(ProcessHandle::destroyForcibly);
    }

    @ParameterizedTest
    @CsvSource({
        "ner, KILL, WPL, lost federate WPL",
        "cmb, KILL, BAL, lost federate BAL",
        "tar, KILL, rti, lost the RTI",
        "cmb, KILL, rti, lost the RTI",
        "ner, STOP, rti, lost the RTI",
        "cmb, STOP, FPL, lost federate FPL"
    })
    void everySurvivorExitsInTimeNamesTheLostAndKeepsPartialResults(
            String sync, String signal, String victim, String named) throws Exception {
        // A frozen process is waited for, unless a timeout is given.
        startPartners(sync, "5ms", signal.equals("STOP") ? List.of("--timeout", "6s") : List.of(), List.of());
        awaitTrace(folder.resolve("BAL"), 2);

        long deadline = signal(signal, processes.get(victim).toHandle());

        for (String survivor :
                processes.keySet().stream().filter(name -> !name.equals(victim)).toList()) {
            assertFailsBy(deadline, survivor, named);
            if (!survivor.equals("rti")) {
                assertThat(filesIn(folder.resolve(survivor)))
                        .containsExactly("summary.partial.json", "trace.partial.csv");
                assertPartial(folder.resolve(survivor), survivor);
            }
        }
    }

    @Test
    void aLongEventIsExplainedNotTakenForDeathAndDoesNotDelayTheExit() throws Exception {
        startPartners("ner", "1min", List.of(), List.of());

        // By the second report the event has outlasted the timeout of 6 s.
        awaitOutput("rti", "time has stood at 0 for 10 s");
        awaitOutput("BAL", "for 10 s");
        assertThat(output("BAL"))
                .contains("WPL is working at time 0", "BAL at time 0 waits for WPL", "over link WPL -> BAL (Wheel)");
        assertThat(processes.values()).allMatch(Process::isAlive);

        long deadline = signal("KILL", processes.get("BAL").toHandle());
        assertFailsBy(deadline, "WPL", "lost federate BAL");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ner", "cmb"})
    void theFederationOutlivesItsMonitor(String sync) throws Exception {
        String address = startPartners(sync, "0.3ms", List.of(), List.of("--monitor"));
        start("monitor", "monitor", FACTORY, "--connect", address);
        awaitOutput("monitor", "WPL,BAL,Wheel");

        signal("KILL", processes.get("monitor").toHandle());

        for (String survivor : List.of("rti", "WPL", "FPL", "BAL")) {
            assertThat(processes.get(survivor).waitFor()).as(output(survivor)).isZero();
        }
        assertThat(output("rti")).contains("lost (monitor)", "the federation goes on");
        assertThat(ReferenceScenariosTest.exits(folder.resolve("BAL")))
                .isEqualTo(ReferenceScenariosTest.reference("bicycle-factory"));
    }

    @Test
    void aRunThatLosesAProcessKeepsWhatTheOthersHave() throws Exception {
        Path out = startRun();

        long deadline = signal(
                "KILL",
                grandchildren.stream()
                        .filter(child ->
                                child.info().commandLine().orElseThrow().contains("--as=WPL"))
                        .findFirst()
                        .orElseThrow());

        assertFailsBy(deadline, "run", "lost federate WPL");
        assertThat(grandchildren).noneMatch(ProcessHandle::isAlive);
        assertThat(filesIn(out)).containsExactly("summary.json", "summary.partial.json", "trace.partial.csv");
        assertThat(out.resolve("summary.json")).hasContent("earlier");
        assertPartial(out, "BAL");
    }

    @Test
    void anInterruptedRunLeavesItsFiguresAndNoProcess() throws Exception {
        Path out = startRun();

        signal("TERM", processes.get("run").toHandle());

        assertThat(processes.get("run").waitFor(PROMISE.toSeconds(), TimeUnit.SECONDS))
                .isTrue();
        assertThat(grandchildren).noneMatch(ProcessHandle::isAlive);
        assertThat(filesIn(out)).containsExactly("summary.json", "summary.partial.json", "trace.partial.csv");
        assertThat(StoppedRunTest.partial(out).get("federates").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(LINES);
    }

    @Test
    void theProcessesOfAKilledRunEndByThemselves() throws Exception {
        startRun();

        long deadline = signal("KILL", processes.get("run").toHandle());

        // An orphan that nobody has reaped still counts as alive, but no longer has a command.
        while (grandchildren.stream().anyMatch(child -> child.info().command().isPresent())) {
            assertThat(deadline - System.nanoTime()).as("the time left").isPositive();
            Thread.sleep(20);
        }
    }

    private String startPartners(String sync, String eventCost, List<String> options, List<String> rtiOptions)
            throws Exception {
        start("rti", "rti", FACTORY, "--listen", "0", "--sync", sync, options, rtiOptions);
        String address = awaitOutput("rti", "listening on (\\S+)\\R").group(1);
        for (String line : LINES) {
            start(
                    line,
                    "join",
                    FACTORY,
                    "--as",
                    line,
                    "--connect",
                    address,
                    "--event-cost",
                    eventCost,
                    options,
                    "--trace",
                    "--out",
                    folder.resolve(line));
        }
        return address;
    }

    private Path startRun() throws Exception {
        Path out = Files.createDirectory(folder.resolve("out"));
        Files.writeString(out.resolve("summary.json"), "earlier");
        start("run", "run", FACTORY, "--transport", "tcp", "--event-cost", "5ms", "--trace", "--out", out);
        awaitTrace(out, 2);
        processes.get("run").children().forEach(grandchildren::add);
        assertThat(grandchildren).as("each federate and its watchdog").hasSize(6);
        return out;
    }

    private void start(String name, Object... arguments) throws IOException {
        processes.put(
                name,
                new ProcessBuilder(Invocation.words(Processes.TANDEM, List.of(arguments)))
                        .redirectErrorStream(true)
                        .redirectOutput(folder.resolve(name + ".txt").toFile())
                        .start());
    }

    /** Returns the time by which the promise must have been kept. */
    private static long signal(String signal, ProcessHandle process) throws Exception {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + signal + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
        return System.nanoTime() + PROMISE.toNanos();
    }

    private void assertFailsBy(long deadline, String name, String reason) throws Exception {
        Process process = processes.get(name);
        assertThat(process.waitFor(deadline - System.nanoTime(), TimeUnit.NANOSECONDS))
                .as(name + " has ended")
                .isTrue();
        assertThat(output(name)).contains("error: " + reason);
        assertThat(process.exitValue()).isEqualTo(1);
    }

    private static void assertPartial(Path out, String federate) throws IOException {
        JsonNode summary =
                new ObjectMapper().readTree(out.resolve("summary.partial.json").toFile());
        assertThat(summary.get("partial").asBoolean()).isTrue();
        assertThat(summary.get("error").asText()).startsWith("lost ");
        assertThat(summary.at("/federates/" + federate + "/until").asDouble()).isStrictlyBetween(0.0, 100_000.0);
        assertThat(Files.readString(out.resolve("trace.partial.csv")))
                .contains("," + federate + ",")
                .endsWith("\n");
        if (federate.equals("WPL")) {
            // The lathe is never idle, so figures that ran to the scenario's end would show here.
            assertThat(summary.at("/federates/WPL/blocks/lathe/utilisation").asDouble())
                    .isEqualTo(1);
        }
    }

    private String output(String name) throws IOException {
        return Files.readString(folder.resolve(name + ".txt"));
    }

    private Matcher awaitOutput(String name, String pattern) throws Exception {
        while (true) {
            Matcher matcher = Pattern.compile(pattern).matcher(output(name));
            if (matcher.find()) {
                return matcher;
            }
            assertThat(processes.get(name).isAlive()).as(output(name)).isTrue();
            Thread.sleep(20);
        }
    }

    /** Waits until a federate has written some of its trace, and so is well under way. */
    static void awaitTrace(Path out, int federate) throws Exception {
        while (!Files.isDirectory(out)
                || filesIn(out).stream()
                        .noneMatch(name -> out.resolve(name)
                                        .resolve("staged-trace.csv." + federate)
                                        .toFile()
                                        .length()
                                > 0)) {
            Thread.sleep(20);
        }
    }
}
