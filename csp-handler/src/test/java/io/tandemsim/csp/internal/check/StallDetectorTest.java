package io.tandemsim.csp.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.Standing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StallDetectorTest {
    private StallDetector watch;

    @BeforeEach
    void define(@TempDir Path folder) throws IOException {
        watch = new StallDetector(
                Scenario.of(Node.read(Files.writeString(folder.resolve("s.yaml"), """
                time: {end: 100, resolution: 0.5}
                entities: {Part: {}, Tool: {}}
                federates: {A: {java: {}}, B: {java: {}}, C: {java: {}}}
                links:
                  - {from: A, to: B, entity: Part, entry: in}
                  - {from: A, to: B, entity: Tool, entry: in}
                  - {from: C, to: A, entity: Part, entry: in}
                """), warning -> {})));
    }

    @Test
    void aStallSaysWhoWaitsForWhomAtWhatTimeOverWhichLink() {
        List<Standing> standings = List.of(
                standing("C", Standing.State.HELD_BACK, 150, 160, "A"),
                standing("B", Standing.State.WAITING, 4, 41, "A"),
                standing("A", Standing.State.WORKING, 21, 21, ""));

        assertThat(observe(6, second -> standings)).containsExactly("""
                time has stood at 10.5 for 5 s:
                  A is working at time 10.5
                  B at time 2 waits for A to let it reach 20.5, over link A -> B (Part, Tool)
                  C at time 75 waits for A to take what it has sent, over link C -> A (Part)""");
    }

    @Test
    void reportsComeAtDoublingIntervals() {
        assertThat(observe(60, second -> List.of(standing("A", Standing.State.WORKING, 2, 2, ""))))
                .map(report -> report.replaceAll("(?s).* for (\\d+) s.*", "$1"))
                .containsExactly("5", "10", "20", "40");
    }

    @Test
    void anIdleFederateIsNoStallWhileTheOthersMove() {
        assertThat(observe(
                        60,
                        second -> List.of(
                                standing("A", Standing.State.WORKING, second, second, ""),
                                standing("B", Standing.State.WAITING, 0, 200, "A"))))
                .isEmpty();
    }

    @Test
    void stepsThatGoOnWithinOneInstantAreAStall() {
        assertThat(observe(6, second -> {
                    LogicalTime time = new LogicalTime(8, second);
                    return List.of(new Standing("A", Standing.State.WORKING, time, time, ""));
                }))
                .hasSize(1);
    }

    @Test
    void soIsAnEndThatNobodyAchieves() {
        LogicalTime end = LogicalTime.endOf(200);

        assertThat(observe(6, second -> List.of(new Standing("A", Standing.State.WORKING, end, end, ""))))
                .singleElement()
                .asString()
                .contains("not all have achieved ReadyToResign");
    }

    private List<String> observe(int seconds, IntFunction<List<Standing>> standings) {
        return IntStream.range(0, seconds)
                .mapToObj(second -> watch.observe(standings.apply(second)))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Standing standing(String federate, Standing.State state, long time, long wanted, String other) {
        return new Standing(federate, state, LogicalTime.at(time), LogicalTime.at(wanted), other);
    }
}
