package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.tandem;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tandemsim.cli.internal.files.Pythons;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Runs SimPy scripts for tests, alone and as federates. */
final class SimPy {
    static final Path MODELS = Path.of("src/test/resources/simpy").toAbsolutePath();
    static final Path CLIENT = Invocation.CHECKOUT.resolve("clients/python");

    private static Optional<String> onPath;

    private SimPy() {}

    /** The Python in SIMPY_PYTHON, which CI gives SimPy 4, or else one from the PATH. Without either, the test is skipped. */
    static String python() throws InterruptedException {
        String given = System.getenv("SIMPY_PYTHON");
        return given != null ? given : pythonOnPath();
    }

    /** In CI this is Debian's, with SimPy 3. */
    static synchronized String pythonOnPath() throws InterruptedException {
        onPath = onPath == null ? Pythons.withSimPy() : onPath;
        Needs.that(onPath.isPresent(), "Python 3 with SimPy");
        return onPath.get();
    }

    /** What a script prints. It must succeed. */
    static String output(Path folder, Object... command) throws IOException, InterruptedException {
        Process process = start(folder, command);
        try {
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            assertThat(process.waitFor()).as(output).isZero();
            return output;
        } finally {
            process.destroyForcibly();
        }
    }

    static Process start(Path folder, Object... command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(Invocation.words(command))
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment().put("PYTHONPATH", CLIENT.toString());
        return builder.start();
    }

    /** Writes a script that has an environment {@code env}, and the client's names at hand. */
    static void script(Path file, String body) throws IOException {
        Files.writeString(file, """
                import sys
                import simpy
                from tandem_client import Entity
                from tandem_client.simpy import Federate
                env = simpy.Environment()
                """ + body);
    }

    /** Writes a scenario, with the right Python in place of each {@code python3}. */
    static Path scenario(Path folder, String text) throws IOException, InterruptedException {
        return Files.writeString(folder.resolve("s.yaml"), text.replace("python3", "'" + python() + "'"));
    }

    /** The notes of the last {@link #run} in a folder, each as "federate: text". */
    static String notes(Path folder) throws IOException {
        return Invocation.summary(folder.resolve("out"))
                .get("notes")
                .valueStream()
                .map(note ->
                        note.get("federate").asText() + ": " + note.get("text").asText())
                .collect(Collectors.joining("\n"));
    }

    /** Runs a scenario, and returns its summary's federates. */
    static JsonNode run(Path scenario, Object... options) throws IOException {
        Path out = scenario.resolveSibling("out");
        tandem("run", scenario, List.of(options), "--out", out).succeeds();
        return Invocation.summary(out).get("federates");
    }
}
