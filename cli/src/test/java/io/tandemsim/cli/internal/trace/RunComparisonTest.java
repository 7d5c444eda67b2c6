package io.tandemsim.cli.internal.trace;

import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Traffic;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Node;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunComparisonTest {
    private static final Federate MILL =
            new Federate("Mill", 0, Federate.Kind.MODEL, Node.option("test", "", warning -> {}));

    @TempDir
    Path folder;

    @Test
    void theFirstRowThatDiffersIsNamed() throws IOException {
        RunComparison.Verdict verdict =
                new RunComparison(run("x", "h\na\nb\nc\n", 1), run("y", "h\na\nB\nC\n", 1)).verdict();

        assertThat(verdict.same()).isFalse();
        assertThat(verdict.message()).containsSubsequence("first differ at line 3", "x: b", "y: B");
    }

    @Test
    void aTraceThatStopsShortDiffers() throws IOException {
        RunComparison.Verdict verdict = new RunComparison(run("x", "h\na\n", 1), run("y", "h\n", 1)).verdict();

        assertThat(verdict.same()).isFalse();
        assertThat(verdict.message()).contains("y: (nothing more)");
    }

    @Test
    void figuresAreComparedToo() throws IOException {
        RunComparison.Verdict verdict = new RunComparison(run("x", "h\n", 1), run("y", "h\n", 2)).verdict();

        assertThat(verdict.same()).isFalse();
        assertThat(verdict.message()).contains("Mill cut wait.mean differs");
    }

    @Test
    void figuresWithNoObservationsAreAlike() throws IOException {
        assertThat(new RunComparison(run("x", "h\na\n", Double.NaN), run("y", "h\na\n", Double.NaN)).verdict())
                .isEqualTo(new RunComparison.Verdict(true, "y is identical to x: 1 trace row and 2 figures."));
    }

    private RunComparison.Run run(String name, String trace, double wait) throws IOException {
        Results results = new Results(9, 1, List.of(new Results.Block("cut", "station", Map.of("wait.mean", wait))));
        return new RunComparison.Run(
                name,
                Files.writeString(folder.resolve(name), trace),
                new Outcome(
                        Optional.empty(),
                        Duration.ZERO,
                        Map.of(MILL, results),
                        Map.of(),
                        Traffic.NONE,
                        Map.of(),
                        Optional.empty()));
    }
}
