package io.tandemsim.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tandemsim.cli.internal.jvm.JavaCommand;
import io.tandemsim.csp.internal.adapter.jaamsim.JaamSimJar;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** The real JaamSim, which the tests take from JAAMSIM_HOME. No package registry has it, so they skip without it, even in CI. */
final class JaamSim {
    private JaamSim() {}

    static JaamSimJar require() {
        Optional<JaamSimJar> jar = JaamSimJar.installed();
        if (jar.isEmpty()) {
            System.err.println("Skipped a test on JaamSim: JAAMSIM_HOME does not name it.");
        }
        assumeTrue(jar.isPresent(), "JAAMSIM_HOME does not name JaamSim");
        return jar.orElseThrow();
    }

    /** Runs a model with JaamSim's own command, with no part of Tandem. */
    static void runAlone(Path model) throws IOException, InterruptedException {
        Path printed = model.resolveSibling("printed.txt");
        Process process = new ProcessBuilder(
                        JavaCommand.java(), "-jar", require().file().toString(), model.toString(), "-headless")
                .redirectErrorStream(true)
                .redirectOutput(printed.toFile())
                .start();
        try {
            assertThat(process.waitFor(120, TimeUnit.SECONDS)).isTrue();
            assertThat(process.exitValue()).as(Files.readString(printed)).isZero();
        } finally {
            process.destroyForcibly();
        }
    }

    /** The rows of one of JaamSim's reports, less those about the run itself, which name its file and the time of day. */
    static List<String> report(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .filter(row -> row.contains("\t") && !row.startsWith("Simulation\t"))
                .toList();
    }

    /** The rows of a run's trace that have an event, as {@code time block entity id attributes}. */
    static List<String> rows(Path results, String federate, String event) throws IOException {
        return Files.readAllLines(results.resolve("trace.csv")).stream()
                .map(row -> row.split(",", 8))
                .filter(cells -> cells[1].equals(federate) && cells[3].equals(event))
                .map(cells -> String.join(" ", cells[0], cells[2], cells[4], cells[5], cells[7])
                        .strip())
                .toList();
    }
}
