package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.summary;
import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;

class RandomFederationsTest {
    @Property(tries = 400, seed = "2006", shrinking = ShrinkingMode.OFF)
    void distributedRunsGiveTheSequentialTraceAndFigures(@ForAll long seed) throws IOException {
        String yaml = new RandomScenario(seed).yaml();
        try (Scratch scratch = Scratch.in(Path.of("target"))) {
            Path file = Files.writeString(scratch.file("s.yaml"), yaml);
            Path out = file.getParent();
            tandem("run", file, "--sync", "sequential", "--trace", "--out", out).succeeds();
            List<String> trace = Files.readAllLines(out.resolve("trace.csv"));
            JsonNode figures = summary(out).get("federates");
            assertNoEntityIsDoubledOrMadeUp(trace);

            boolean refused = false;
            for (String how : List.of("ner", "ner --lookahead 0", "tar")) {
                List<Object> arguments = new ArrayList<>(List.of("run", file, "--trace", "--out", out, "--sync"));
                arguments.addAll(List.of(how.split(" ")));
                Invocation run = tandem(arguments.toArray());
                refused = how.equals("tar") && run.err().contains("has zero lookahead");
                if (!refused) {
                    run.succeeds();
                    assertThat(Files.readAllLines(out.resolve("trace.csv")))
                            .as(how + "\n" + yaml)
                            .isEqualTo(trace);
                    assertThat(summary(out).get("federates"))
                            .as(how + "\n" + yaml)
                            .isEqualTo(figures);
                }
            }
            requireCoverage("a cycle of zero lookahead", refused, 10);
            requireCoverage("a run under TAR", !refused, 40);
            requireCoverage("over 50 transfers", count(trace, "receive") > 50, 40);
            requireCoverage("a blocked server", count(trace, "block") > 0, 3);
        }
    }

    /** An entity is received only after it was sent, once for each time, and nothing happens to it after its exit. */
    private static void assertNoEntityIsDoubledOrMadeUp(List<String> trace) {
        Set<String> travelling = new HashSet<>();
        Set<String> gone = new HashSet<>();
        BigDecimal last = BigDecimal.ZERO;
        for (String row : trace.subList(1, trace.size())) {
            String[] cells = row.split(",", -1);
            BigDecimal time = new BigDecimal(cells[0]);
            boolean possible = time.compareTo(last) >= 0
                    && !gone.contains(cells[5])
                    && switch (cells[3]) {
                        case "send" -> travelling.add(cells[5]);
                        case "receive" -> travelling.remove(cells[5]);
                        case "exit", "lost" -> gone.add(cells[5]);
                        default -> !travelling.contains(cells[5]);
                    };
            assertThat(possible).as(row).isTrue();
            last = time;
        }
    }

    private static long count(List<String> trace, String event) {
        return trace.stream()
                .skip(1)
                .filter(row -> row.contains("," + event + ","))
                .count();
    }

    /** Fails if the generator drifts away from the cases that it is there to make. */
    private static void requireCoverage(String label, boolean happened, double percent) {
        Statistics.label(label)
                .collect(happened)
                .coverage(coverage -> coverage.check(true).percentage((Predicate<Double>) share -> share >= percent));
    }
}
