package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code check} gives one error for each mistake, however many there are. */
class SeveralErrorsTest {
    private static final String GOOD = """
            time: {unit: minute, end: 480, resolution: 0.125}
            seed: 7
            entities:
              Log: {grade: int}
              Plank: {}
            resources: {crew: 1}
            signals: [full]
            federates:
              Mill:
                model:
                  logs: {type: source, entity: Log, every: 5 min, attributes: {grade: 2}, to: saw}
                  saw: {type: station, time: 4, servers: 2, resource: crew, to: Kiln}
              Kiln:
                model:
                  dry: {type: delay, time: 0, to: {chance: {Yard: 0.9, Oven: 0.1}}}
                  cool: {type: delay, time: 0, to: dry}
              Yard:
                model:
                  sort: {type: station, time: 2, pause: full, to: stack}
                  stack: {type: sink}
              Oven: {process: {command: [oven], step: 8, timeout: 5s}}
              Office: {simul8: {model: s.yaml, stream: 3}}
            links:
              - {from: Mill, to: Kiln, entity: Log, entry: dry, travel: 30}
              - {from: Kiln, to: Yard, entity: Log, entry: sort, priority: 1}
              - {from: Kiln, to: Oven, entity: Log, entry: door, travel: 10}
              - {from: Oven, to: Kiln, entity: Log, entry: cool, travel: 20}
            """;

    /** One mistake, which is on this line. */
    private record Mistake(int line, String good, String bad) {
        String makeIn(String text) {
            assertThat(text).containsOnlyOnce(good);
            return text.replace(good, bad);
        }
    }

    /** None of these hides another. */
    private static final List<Mistake> UNRELATED = List.of(
            new Mistake(2, "seed: 7", "seed: lucky"),
            new Mistake(5, "Plank: {}", "Plank: {length: metres}"),
            new Mistake(7, "signals:", "signal:"),
            new Mistake(11, "{grade: 2}", "{grade: high}"),
            new Mistake(12, "servers: 2", "severs: 2"),
            new Mistake(15, "Yard: 0.9", "Yard: 0.8"),
            new Mistake(19, "to: stack", "to: stakc"),
            new Mistake(21, "timeout: 5s", "timeout: 5"),
            new Mistake(22, "stream: 3", "stream: -3"),
            new Mistake(24, "travel: 30", "travel: -30"),
            new Mistake(25, "entry: sort", "entry: srot"),
            new Mistake(26, "to: Oven", "to: Ovne"));

    /** Other parts depend on what each of these breaks. */
    private static final List<Mistake> FAR_REACHING = List.of(
            new Mistake(1, "end: 480", "end: soon"),
            new Mistake(1, "unit:", "units:"),
            new Mistake(1, "resolution: 0.125", "resolution: 0"),
            new Mistake(1, "time: {unit", "tiem: {unit"),
            new Mistake(3, "entities:", "entites:"),
            new Mistake(3, "entities:", "products:"),
            new Mistake(4, "grade: int", "grade: number"),
            new Mistake(6, "{crew: 1}", "{crew: 0}"),
            new Mistake(6, "{crew: 1}", "[crew]"),
            new Mistake(7, "[full]", "full"),
            new Mistake(14, "Kiln:\n    model:", "Kiln:\n    modle:"),
            new Mistake(15, "dry: {type: delay", "dry: {type: dealy"),
            new Mistake(23, "links:", "connections:"),
            new Mistake(24, "from: Mill", "from: Mil"),
            new Mistake(24, "entity: Log, entry: dry", "entity: Logs, entry: dry"),
            new Mistake(25, "priority: 1", "rank: 1"));

    @TempDir
    Path folder;

    static Stream<Mistake> mistakes() {
        return Stream.concat(UNRELATED.stream(), FAR_REACHING.stream());
    }

    @Test
    void theGoodScenarioIsGood() throws IOException {
        assertThat(check(GOOD).succeeds().err()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("mistakes")
    void oneMistakeGivesOneError(Mistake mistake) throws IOException {
        assertThat(linesWithErrors(mistake.makeIn(GOOD))).containsExactly(mistake.line());
    }

    @ParameterizedTest
    @MethodSource("mistakes")
    void noMistakeHidesOneInAnotherModel(Mistake mistake) throws IOException {
        String text = new Mistake(20, "{type: sink}", "{type: drain}").makeIn(mistake.makeIn(GOOD));

        assertThat(linesWithErrors(text)).containsExactlyInAnyOrder(mistake.line(), 20);
    }

    @Test
    void allUnrelatedErrorsComeAtOnceInTheOrderOfTheFile() throws IOException {
        String text = GOOD;
        for (Mistake mistake : UNRELATED) {
            text = mistake.makeIn(text);
        }

        assertThat(linesWithErrors(text))
                .isEqualTo(UNRELATED.stream().map(Mistake::line).toList());
    }

    @Test
    void aFloodOfErrorsIsCutShort() throws IOException {
        String blocks = IntStream.range(0, 1000)
                .mapToObj(number -> "      b" + number + ": {type: drain}\n")
                .collect(Collectors.joining());

        assertThat(check(GOOD.replace("  Oven:", blocks + "  Oven:")).err().lines())
                .hasSize(51)
                .last()
                .isEqualTo("There are more errors. Mend these, and try again.");
    }

    private List<Integer> linesWithErrors(String text) throws IOException {
        Invocation run = check(text);
        String start = "error: " + folder.resolve("s.yaml") + ":";
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err().lines()).allMatch(line -> line.startsWith(start));
        return run.err()
                .lines()
                .map(line -> Integer.valueOf(line.substring(start.length(), line.indexOf(':', start.length()))))
                .toList();
    }

    private Invocation check(String text) throws IOException {
        return tandem("check", Files.writeString(folder.resolve("s.yaml"), text));
    }
}
