package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.summary;
import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResourceFiguresTest {
    /** Every 10 minutes the ward needs a porter for 7, and the theatre needs one for 2, at the same moment. */
    private static final String PORTERS = """
        time: {unit: minute, end: 1000}
        entities: {Patient: {}}
        resources: {porters: 1}
        federates:
          Ward:
            model:
              calls: {type: source, entity: Patient, every: 10, count: 100, to: move}
              move: {type: station, time: 7, resource: porters, to: done}
              done: {type: sink}
          Theatre:
            model:
              calls: {type: source, entity: Patient, every: 10, count: 100, to: fetch}
              fetch: {type: station, time: 2, resource: porters, to: done}
              done: {type: sink}
        """;

    @TempDir
    Path folder;

    @Test
    void theyAreInEveryOutput() throws IOException {
        // The ward goes first, so every second request waits for 7.
        RunResults run = RunResults.of(folder, PORTERS);

        assertThat(run.lines()).contains("porters 1 200 90.0% 0.70 3.50");
        assertThat(run.report()).contains("porters 1 200 90.0% 0.70 3.50");
        assertThat(run.csv("figures"))
                .contains("(shared),porters,resource,wait.max,7,,", "(shared),porters,resource,queue.max,1,,");
        assertThat(run.csv("charts")).contains("(shared),porters,queue,0,10,0.7");
        assertThat(run.summary().at("/resources/porters/utilisation").asDouble())
                .isCloseTo(0.9, within(1e-12));
    }

    @Test
    void compareShowsAnotherUnit() throws IOException {
        RunResults one = RunResults.of(folder, PORTERS, "--replications", 2);
        RunResults two = RunResults.of(folder, PORTERS, "--replications", 2, "--set", "resources.porters=2");

        assertThat(RunResults.lines(
                        tandem("compare", one.folder(), two.folder()).succeeds().out()))
                .contains(
                        "(shared) porters units 1.00 2.00 1.00 *",
                        "(shared) porters utilisation 90.0% 45.0% -45.0% *",
                        "(shared) porters wait.mean 3.50 0.00 -3.50 *");
    }

    @Test
    void theWarmUpIsLeftOut() throws IOException {
        // The theatre has its last call at 490, so from 500 on only the ward's 7 minutes in 10 are left.
        RunResults run = RunResults.of(
                folder, PORTERS, "--set", "time.warmup=500", "--set", "federates.Theatre.model.calls.count=50");

        assertThat(run.lines()).contains("porters 1 50 70.0% 0.00 0.00");
    }

    @Test
    void aPoolIsAQueueWithAsManyServers() throws IOException {
        // M/M/2 with one job in each unit of time. By Erlang's formula 45% wait, and the mean wait is 0.45 * 1.2 / (2 -
        // 1.2).
        JsonNode crew =
                RunResults.of(folder, """
            time: {end: 40000, warmup: 100}
            entities: {Job: {}}
            resources: {crew: 2}
            federates:
              A:
                model:
                  in: {type: source, entity: Job, every: {exponential: {mean: 2}}, to: s}
                  s: {type: station, servers: 999, time: {exponential: {mean: 1.2}}, resource: crew, to: out}
                  out: {type: sink}
              B:
                model:
                  in: {type: source, entity: Job, every: {exponential: {mean: 2}}, to: s}
                  s: {type: station, servers: 999, time: {exponential: {mean: 1.2}}, resource: crew, to: out}
                  out: {type: sink}
            """, "--sync", "sequential").summary().at("/resources/crew");

        assertThat(crew.get("utilisation").asDouble()).isCloseTo(0.6, within(0.015));
        assertThat(crew.at("/wait/mean").asDouble()).isCloseTo(0.675, within(0.09));
        assertThat(crew.at("/queue/mean").asDouble()).isCloseTo(0.675, within(0.09));
    }

    @Test
    void theyAreTheSameHoweverTheScenarioIsRunAndEachPartnerHasThem() throws IOException {
        String yaml = PORTERS.replace("every: 10", "every: {exponential: {mean: 11}}");
        JsonNode expected =
                RunResults.of(folder, yaml, "--sync", "sequential").summary().get("resources");
        assertThat(expected.at("/porters/wait/mean").asDouble()).isPositive();

        assertThat(RunResults.of(folder, yaml).summary().get("resources")).isEqualTo(expected);
        Path file = Files.writeString(folder.resolve("s.yaml"), yaml);
        Party rti = Party.rti(file);
        for (Party party : List.of(rti.join(file, "Ward", folder), rti.join(file, "Theatre", folder), rti)) {
            party.end().succeeds();
        }
        assertThat(summary(folder.resolve("Ward")).get("resources")).isEqualTo(expected);
        assertThat(summary(folder.resolve("Theatre")).get("resources")).isEqualTo(expected);
    }
}
