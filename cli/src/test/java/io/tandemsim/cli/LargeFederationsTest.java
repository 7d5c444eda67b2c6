package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Federations large enough that the RTI limits a request's reach, and keeps a federate's many links in a queue. */
@Timeout(120)
class LargeFederationsTest {
    private static final int SIZE = 200;

    @TempDir
    Path folder;

    /** The federates to which each sends. Parts enter at the first, and at every 150th after it. */
    private record Shape(String name, IntFunction<List<Integer>> next) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Shape> shapes() {
        return Stream.of(
                new Shape("chain", at -> at + 1 < SIZE ? List.of(at + 1) : List.of()),
                new Shape("chain against the order of the file", at -> at > 0 ? List.of(at - 1) : List.of()),
                new Shape("ring", at -> List.of((at + 1) % SIZE)),
                new Shape("ladder in a ring", at -> List.of((at + 1) % SIZE, (at + 2) % SIZE)),
                new Shape(
                        "hub",
                        at -> at > 0
                                ? List.of(0)
                                : IntStream.range(1, SIZE).boxed().toList()));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void theRunOnThreadsIsTheSequentialRun(Shape shape) throws IOException {
        StringBuilder federates = new StringBuilder();
        StringBuilder links = new StringBuilder();
        for (int at = 0; at < SIZE; at++) {
            List<Integer> next = shape.next().apply(at);
            String route = next.isEmpty()
                    ? "out"
                    : next.stream().map(to -> "F" + to).collect(Collectors.joining(", ", "{cycle: [", "]}"));
            federates.append("""
                      F%d:
                        model:
                          new: {type: source, entity: Part, every: 7, count: %d, to: work}
                          work: {type: station, time: {exponential: {mean: 2}}, to: %s}
                          out: {type: sink}
                    """.formatted(at, at % 150 == 0 ? 2 : 0, route));
            for (int to : next) {
                links.append(
                        "  - {from: F%d, to: F%d, entity: Part, entry: work, travel: %d}\n".formatted(at, to, at % 2));
            }
        }
        Path file = Files.writeString(
                folder.resolve("s.yaml"),
                "time: {end: 700}\nentities: {Part: {}}\nfederates:\n" + federates + "links:\n" + links);

        assertThat(tandem("verify", file).succeeds().out()).contains("identical");
    }
}
