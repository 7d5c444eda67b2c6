package io.tandemsim.csp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.rti.LogicalTime;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdaptersTest {
    private static final String SCENARIO = """
            time: {end: 100, resolution: 1}
            entities: {Part: {size: int}}
            federates: {A: {model: none}, P: {%s}}
            links:
              - {from: A, to: P, entity: Part, entry: x}
              - {from: P, to: A, entity: Part, entry: x}
            """;
    private static final String HERE = "io.tandemsim.csp.AdaptersTest$";

    @TempDir
    Path folder;

    /** Does as its settings say when it is first advanced. */
    public static final class Unruly extends RelayPackage {
        private final String deed;

        public Unruly(Scenario scenario, Federate federate) {
            super(scenario.links().get(1), 1);
            deed = federate.settings().find("settings").orElseThrow().text();
            holding(5, 1);
        }

        @Override
        public void advance(LogicalTime horizon) {
            while (deed.equals("hang") && !Thread.currentThread().isInterrupted()) {
                LockSupport.park();
            }
            throw new NoClassDefFoundError("oven");
        }

        @Override
        public List<String> recentOutput() {
            return List.of("heating up");
        }
    }

    /** Would fail a check that ran any of its code. */
    public static final class Touchy extends RelayPackage {
        static final int NUMBER = Integer.parseInt("initialised");

        public Touchy(Scenario scenario, Federate federate) {
            super(null, NUMBER);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            process: {command: python3 model.py} | must be a list of the program and its arguments
            process: {timeout: 5s} | needs one of: command, attach, source
            process: {source: model.py} | a .java or .cs file
            process: {source: []} | a .java or .cs file
            process: {source: [A.cs, b.jar]} | a .cs or .dll file, to go with A.cs
            process: {command: [a], attach: b} | cannot have both
            process: {attach: b, log: c} | only for a package that Tandem starts
            process: {command: [a], step: 7} | go evenly into the end time of 100
            process: {command: [a], timeout: 30} | is not a time with a unit
            process: {command: [a], step: 1} | has zero lookahead, so P, whose package may not tell its next event, could never advance
            java: {class: no.Such} | there is no class no.Such
            java: {class: java.lang.String} | does not implement io.tandemsim.csp.Csp
            java: {class: io.tandemsim.csp.RelayPackage} | must be a public class
            java: {class: a.B, classpath: [lib/*]} | does not exist
            """)
    void badSettingsAreRefusedByLine(String federate, String message) {
        assertThatThrownBy(() -> federation(federate).check(Sync.NER))
                .isInstanceOf(ScenarioException.class)
                .hasMessageContainingAll("s.yaml:", message);
    }

    @Test
    void checkingRunsNothing() throws IOException {
        assertThat(federation("process: {command: [touch, ran]}").check(Sync.NER))
                .isEmpty();
        assertThat(federation("java: {class: " + HERE + "Touchy, notice: 3}")
                        .lookaheads()
                        .get(1)
                        .ticks())
                .isEqualTo(3);
        assertThat(folder.resolve("ran")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({"throw, java.lang.NoClassDefFoundError: oven", "hang, it did not answer within 1 s"})
    void aJavaPackageThatThrowsOrHangsIsShownWhereItWas(String deed, String cause) {
        assertThatThrownBy(() -> run("java: {class: " + HERE + "Unruly, settings: " + deed + ", timeout: 1s}"))
                .hasMessageStartingWith("federate P failed: " + cause)
                .hasMessageContaining("Unruly.advance(AdaptersTest.java:")
                .rootCause()
                .hasStackTraceContaining("Unruly.advance(");
    }

    @Test
    void aJavaPackageThatThrowsHasItsLastLinesShown() {
        assertThatThrownBy(() -> run("java: {class: " + HERE + "Unruly, settings: throw}"))
                .hasMessageContaining("oven\n  | heating up\n  | at ");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aCommandGetsItsArgumentsAsTheyAreAndItsLastLinesAreShown() {
        assertThatThrownBy(() -> run("process: {command: [printf, '%s\\n', '$HOME; touch ran', '*'], log: p.log}"))
                .hasMessage(
                        "federate P failed: its process ended with status 0 before it connected\n  | $HOME; touch ran\n  | *");
        assertThat(folder.resolve("p.log")).hasContent("$HOME; touch ran\n*\n");
        assertThatThrownBy(() -> run("process: {command: [./missing]}"))
                .hasMessageContaining("federate P failed: cannot start");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aCommandThatNeverConnectsIsEndedWithItsChildren() throws Exception {
        assertThatThrownBy(() -> run("process: {command: [sh, -c, 'sleep 100 & echo $! >pid; wait'], timeout: 1s}"))
                .hasMessageContaining("did not connect within 1 s");

        long pid = Long.parseLong(Files.readString(folder.resolve("pid")).strip());
        // A process that has ended has no command, even while it waits to be reaped.
        while (ProcessHandle.of(pid).flatMap(child -> child.info().command()).isPresent()) {
            Thread.sleep(10);
        }
    }

    private void run(String federate) throws Exception {
        federation(federate).runOnThreads(Sync.NER, 2, each -> Trace.NONE, line -> {});
    }

    private Federation federation(String settings) throws IOException {
        Scenario scenario = Scenario.of(
                Node.read(Files.writeString(folder.resolve("s.yaml"), SCENARIO.formatted(settings)), warning -> {}));
        return new Federation(
                scenario,
                federate -> federate.index() == 0 ? new RelayPackage(null, 0) : Adapters.packageOf(scenario, federate),
                OptionalLong.empty());
    }
}
