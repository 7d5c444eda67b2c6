package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.summary;
import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A model's script that goes on after the run, crashes, loops, or is busy when Tandem is stopped or killed. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "these tests use Unix signals")
class ScriptLifeIT {
    private static final String OVEN = """
            time: {end: 1000}
            entities: {Part: {}}
            federates:
              Oven: {process: {command: [python3, oven.py]}}
              Store: {model: {shelf: {type: sink}}}
            links: [{from: Oven, to: Store, entity: Part, entry: shelf, travel: 5}]
            """;

    /** Sends a part at each whole time from 0, and calls {@code each()} after it. */
    private static final String BAKING = """
            import os, subprocess, time
            from pathlib import Path
            def bake():
                while True:
                    federate.send("Store", Entity("Part"))
                    each()
                    yield env.timeout(1)
            def each():
                pass
            federate = Federate(env)
            env.process(bake())
            """;

    @TempDir
    Path folder;

    private Path out;
    private Processes processes;

    @BeforeEach
    void prepare() {
        out = folder.resolve("out");
        processes = new Processes(folder);
    }

    @AfterEach
    void endWhatIsLeft() {
        processes.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"threads", "tcp"})
    void aScriptsOwnWorkAfterTheRunIsAnnouncedAndAwaited(String transport) throws Exception {
        Party run = new Party("run", oven(OVEN, """
                federate.run()
                while not Path("go").exists():
                    time.sleep(0.02)
                Path("analysis").touch()
                sys.exit("the chart has no data")
                """), "--transport", transport, "--out", out);

        run.awaitOutput("Tandem waits for Oven's program to finish its own work");
        Files.createFile(folder.resolve("go"));

        assertThat(run.end().succeeds().err()).contains("but then ended with status 1", "the chart has no data");
        assertThat(folder.resolve("analysis")).exists();
    }

    @Test
    void anInterruptOfThatWaitKeepsTheWholeResults() throws Exception {
        Party run =
                new Party("run", oven(OVEN, "federate.run()\nPath('over').touch()\ntime.sleep(100)\n"), "--out", out);
        run.awaitFile(folder.resolve("over"));

        assertThat(run.interrupt().err()).contains("was stopped before it had finished its own work");
        assertThat(summary(out).at("/federates/Store/blocks/shelf/count").asInt())
                .isEqualTo(996);
    }

    @Test
    void aCrashIsNamedAlthoughAWorkerHoldsTheSocketAndTheWorkerIsEnded() throws Exception {
        Invocation run = tandem("run", oven(OVEN, """
                worker = os.fork()
                if worker == 0:
                    time.sleep(100)
                Path("pids").write_text(str(worker))
                def each():
                    if env.now == 500:
                        os.kill(os.getpid(), 9)
                federate.run()
                """), "--out", out);

        assertThat(run.err()).contains("error: federate Oven failed: its process ended with status 137");
        StoppedRunTest.assertShelfIsRight(StoppedRunTest.partial(out));
        assertAllEnd();
    }

    @ParameterizedTest
    @ValueSource(strings = {"threads", "tcp"})
    void aSignalToTheWholeProcessGroupKeepsTheScriptsFiguresToo(String transport) throws Exception {
        Needs.command("util-linux's setsid", "setsid", "true");
        Path scenario = oven(OVEN.replace("1000", "1e11"), """
                def each():
                    time.sleep(0.0001)
                    if env.now == 3000:
                        Path("busy").touch()
                federate.run()
                Path("analysis").touch()
                """);
        Process run = processes.start(
                "run", "setsid", Processes.TANDEM, "run", scenario, "--transport", transport, "--out", out);
        await("busy");

        // A test's own process may ignore SIGINT, and its children would then too.
        processes.start("kill", "sh", "-c", "kill -s TERM -- -" + run.pid());

        processes.assertEnds("run", 143, 30);
        JsonNode partial = StoppedRunTest.partial(out);
        StoppedRunTest.assertShelfIsRight(partial);
        assertThat(partial.at("/federates/Oven/until").asDouble()).isGreaterThanOrEqualTo(3000);
        assertThat(partial.get("error").asText()).isEqualTo("the run was stopped by SIGTERM");
        assertThat(folder.resolve("analysis")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"threads", "tcp"})
    void aKilledStudyLeavesItsFinishedReplicationsAndNoProcess(String transport) throws Exception {
        Path scenario = oven(OVEN, """
                def each():
                    if Path("second").exists():
                        child = subprocess.Popen(["sleep", "100"], start_new_session=True)
                        Path("pids").write_text(f"{os.getpid()} {child.pid}")
                        Path("busy").touch()
                        time.sleep(100)
                federate.run()
                Path("second").touch()
                """);
        Process run = processes.start(
                "run", Processes.TANDEM, "run", scenario, "--replications", 3, "--transport", transport, "--out", out);
        await("busy");
        await("out/summary.partial.json");

        run.destroyForcibly().waitFor();

        assertAllEnd();
        JsonNode partial = StoppedRunTest.partial(out);
        assertThat(partial.get("replications_finished").asInt()).isEqualTo(1);
        assertThat(partial.at("/federates/Store/blocks/shelf/count").asInt()).isEqualTo(996);
        assertThat(Files.readAllLines(out.resolve("replications.partial.jsonl")))
                .hasSize(2);
        tandem("run", Invocation.scenario("bicycle-factory"), "--end", 100, "--out", out)
                .succeeds();
    }

    @Test
    void verifyNamesALoopThatTakesNoTime() throws Exception {
        SimPy.script(folder.resolve("gate.py"), """
                federate = Federate(env)
                federate.on_arrival("door", lambda part: federate.send("Dock", part))
                federate.run()
                """);
        Party verify = new Party("verify", SimPy.scenario(folder, """
                time: {end: 100}
                entities: {Part: {}}
                federates:
                  Idle: {model: {}}
                  Dock:
                    model:
                      lorry: {type: source, entity: Part, first: 7, every: 1, count: 1, to: ramp}
                      ramp: {type: delay, time: 0, to: Gate}
                  Gate: {process: {command: [python3, gate.py]}}
                links:
                  - {from: Dock, to: Gate, entity: Part, entry: door}
                  - {from: Gate, to: Dock, entity: Part, entry: ramp}
                """));

        verify.awaitOutput("time has stood at 7");

        assertThat(verify.interrupt().err())
                .contains("Dock is working at time 7", "Gate is working at time 7", "a loop that takes no time")
                .doesNotContain("Idle");
    }

    @Test
    void debugReachesAFederatesProcessAndItsProgram() throws Exception {
        Path scenario = oven(OVEN, "sys.exit('debug is ' + os.environ['TANDEM_DEBUG'])\n");

        assertThat(tandem("run", scenario, "--transport", "tcp", "--debug", "--out", out)
                        .err())
                .contains("debug is 1", "FederateProcess.runAndReport");
    }

    private Path oven(String scenario, String script) throws Exception {
        SimPy.script(folder.resolve("oven.py"), BAKING + script);
        return SimPy.scenario(folder, scenario);
    }

    private void await(String file) throws Exception {
        while (!Files.exists(folder.resolve(file))) {
            assertThat(processes.get("run").waitFor(20, TimeUnit.MILLISECONDS))
                    .as(processes.output("run"))
                    .isFalse();
        }
    }

    /** An orphan that nobody has reaped still counts as alive, but no longer has a command. */
    private void assertAllEnd() throws Exception {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(15);
        for (String pid : Files.readString(folder.resolve("pids")).split(" ", -1)) {
            while (ProcessHandle.of(Long.parseLong(pid))
                    .flatMap(each -> each.info().command())
                    .isPresent()) {
                assertThat(deadline - System.nanoTime()).as("the time left").isPositive();
                Thread.sleep(20);
            }
        }
    }
}
