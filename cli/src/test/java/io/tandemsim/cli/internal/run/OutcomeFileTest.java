package io.tandemsim.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.csp.FlowMap;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Traffic;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Boxed doubles are equal only if their bits are, so these comparisons tell -0.0 from 0.0, and 3.0 from the count 3. */
class OutcomeFileTest {
    @TempDir
    Path folder;

    @Test
    void everyFigureArrivesExactlyAndInOrder() throws IOException {
        List<Double> doubles = DoubleStream.concat(
                        DoubleStream.of(
                                Double.NaN,
                                Double.POSITIVE_INFINITY,
                                Double.NEGATIVE_INFINITY,
                                Double.MIN_VALUE,
                                Double.MAX_VALUE,
                                -0.0,
                                3.0,
                                0.1 + 0.2,
                                Math.nextUp(1e22)),
                        new Random(1).longs(500).mapToDouble(Double::longBitsToDouble))
                .boxed()
                .toList();
        Map<String, Number> figures = new LinkedHashMap<>(Map.of("count", 3L, "large", Long.MAX_VALUE));
        doubles.forEach(value -> figures.put("wait.f" + figures.size(), value));
        Results results = new Results(
                        Long.MAX_VALUE - 1,
                        7,
                        List.of(
                                new Results.Block(
                                        "K\u00f6ln \"1\"",
                                        "station",
                                        figures,
                                        Map.of("queue", new Results.Series(0.1, doubles))),
                                new Results.Block("out", "sink", Map.of())),
                        List.of(new Results.Jam("A.a", 5, List.of(List.of("B.b", "C.c"), List.of()))),
                        Map.of(),
                        List.of(new Results.Block("crew", "resource", Map.of("utilisation", 0.1))),
                        new FlowMap(
                                List.of(new FlowMap.Flow("A.a", "B.b", "Part", 5, 2, Double.NaN)),
                                List.of(new FlowMap.Dependency("A.a", "resource 'crew'")),
                                List.of(new FlowMap.Part("B.b", "Part", 2))))
                .withNote("warmup", "It was ignored.")
                .withNote("clock", "It starts at \"5\".");
        OutcomeFile sent = new OutcomeFile(
                new Traffic(1, 2, 3, 4, 5), Map.of(0, 6L, 11, 1L << 40), Duration.ofNanos(123), Optional.of(results));

        OutcomeFile received = roundTrip(sent);

        assertThat(received).isEqualTo(sent);
        assertThat(received.results().orElseThrow().blocks().get(0).figures()).containsExactlyEntriesOf(figures);
        assertThat(received.results().orElseThrow().notes().keySet()).containsExactly("warmup", "clock");
    }

    @Test
    void aFederateWithNoResultsStillGivesItsTraffic() throws IOException {
        OutcomeFile sent = new OutcomeFile(new Traffic(1, 2, 3, 4, 5), Map.of(), Duration.ZERO, Optional.empty());

        assertThat(roundTrip(sent)).isEqualTo(sent);
    }

    private OutcomeFile roundTrip(OutcomeFile outcome) throws IOException {
        outcome.write(folder.resolve("outcome"));
        return OutcomeFile.read(folder.resolve("outcome"));
    }
}
