package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.scenario;
import static io.tandemsim.cli.Invocation.summary;
import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.csp.Interests;
import io.tandemsim.csp.Notice;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;
import io.tandemsim.csp.internal.adapter.AdapterCsp;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.LogicalTime;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --transport tcp}, with a real process for each federate. */
class ProcessesIT {
    @TempDir
    Path folder;

    /** A model with no events, which computes for two seconds as it opens. */
    public static final class SlowToOpen extends AdapterCsp {
        public SlowToOpen(Scenario scenario, Federate federate) {
            super(Notice.NONE, Interests.NONE);
        }

        @Override
        public void open(Trace trace) {
            for (long began = System.nanoTime(); System.nanoTime() - began < 2e9; ) {
                Thread.onSpinWait();
            }
            next = LogicalTime.NEVER;
        }

        @Override
        public void advance(LogicalTime horizon) {}

        @Override
        public Results results(long until) {
            return new Results(until, 0, List.of());
        }

        @Override
        public void close() {}
    }

    @Test
    void replicationsSettingsAndDataFilesReachEveryProcess() throws IOException {
        for (String transport : List.of("threads", "tcp")) {
            tandem(
                            "run",
                            scenario("blood-supply/scenario"),
                            "--replications",
                            2,
                            "--set",
                            "links.0.travel=7",
                            "--transport",
                            transport,
                            "--out",
                            folder.resolve(transport))
                    .succeeds();
        }

        for (String name : List.of("figures.csv", "links.csv", "charts.csv")) {
            assertThat(folder.resolve("tcp").resolve(name))
                    .hasSameBinaryContentAs(folder.resolve("threads").resolve(name));
        }
    }

    @Test
    void aWarningThatAProcessGivesDuringTheRunIsShownOnce() throws IOException {
        Path file = Files.writeString(folder.resolve("s.yaml"), """
                time: {end: 10, warmup: 1.0000001}
                federates:
                  Planner:
                    java: {class: io.tandemsim.cli.ProcessesIT$SlowToOpen, classpath: ['%s'], timeout: 1s}
                """.formatted(
                        Path.of("target/test-classes").toAbsolutePath()));

        String warnings = tandem("run", file, "--transport", "tcp", "--out", folder.resolve("out"))
                .succeeds()
                .err();

        assertThat(warnings)
                .containsOnlyOnce("Planner is still computing after 1 s, at time 0")
                .containsOnlyOnce("is rounded to");
    }

    @ParameterizedTest
    @ValueSource(strings = {"bounded-buffer", "shared-resource", "shared-event", "shared-data", "shared-conveyor"})
    void federatesThatShareGiveTheSequentialTrace(String name) {
        assertThat(tandem("verify", scenario("irm/" + name), "--transport", "tcp")
                        .succeeds()
                        .out())
                .contains("over TCP is identical to sequential");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"bicycle-factory", "pipeline", "local-feedback", "fully-interconnected", "producer-consumer"})
    void everySyncGivesTheSequentialTrace(String name) throws IOException {
        Path sequential = folder.resolve("sequential");
        tandem("run", scenario(name), "--sync", "sequential", "--trace", "--out", sequential)
                .succeeds();

        for (String sync : List.of("ner", "tar", "cmb")) {
            Path out = folder.resolve(sync);
            tandem("run", scenario(name), "--sync", sync, "--transport", "tcp", "--trace", "--out", out)
                    .succeeds();
            assertThat(out.resolve("trace.csv")).hasSameBinaryContentAs(sequential.resolve("trace.csv"));
            assertThat(summary(out).get("federates"))
                    .isEqualTo(summary(sequential).get("federates"));
            assertThat(summary(out).get("links")).isEqualTo(summary(sequential).get("links"));
            assertThat(summary(out).at("/traffic/wire_bytes").asLong()).isPositive();
        }
        assertThat(ProcessHandle.current().children()).isEmpty();
    }

    @Test
    void optionsReachEveryProcess() {
        assertThat(tandem(
                                "verify",
                                scenario("bicycle-factory-normal"),
                                "--transport",
                                "tcp",
                                "--seed",
                                "-7",
                                "--end",
                                "3000.5",
                                "--lookahead",
                                "20",
                                "--event-cost",
                                "1us")
                        .succeeds()
                        .out())
                .contains("NER over TCP is identical to sequential");
    }

    @Test
    void aModelThatFailsGivesItsOwnCause() throws IOException {
        Path file = Files.writeString(
                folder.resolve("s.yaml"),
                Files.readString(scenario("bicycle-factory"))
                        .replace("entry: rework,", "entry: rework, lookahead: 500,"));

        Invocation run = tandem("run", file, "--transport", "tcp", "--out", folder);

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err())
                .contains("error: federate BAL failed: link BAL -> WPL (Wheel)", "broke its lookahead of 500");
    }
}
