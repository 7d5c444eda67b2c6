package io.tandemsim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The processes that a test has started, by name. What each prints is kept in a file. */
final class Processes implements AutoCloseable {
    static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");
    static final List<Object> TANDEM = List.of(
            JAVA,
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-jar",
            Path.of("target/tandem.jar").toAbsolutePath());

    private final Path folder;
    private final Map<String, Process> processes = new HashMap<>();

    Processes(Path folder) {
        this.folder = folder;
    }

    Process start(String name, Object... command) throws IOException {
        processes.put(
                name,
                new ProcessBuilder(Invocation.words(command))
                        .redirectErrorStream(true)
                        .redirectOutput(folder.resolve(name + ".txt").toFile())
                        .start());
        return get(name);
    }

    Process get(String name) {
        return processes.get(name);
    }

    String output(String name) throws IOException {
        return Files.readString(folder.resolve(name + ".txt"));
    }

    void awaitOutput(String name, String text) throws Exception {
        while (!output(name).contains(text)) {
            assertThat(get(name).waitFor(50, TimeUnit.MILLISECONDS))
                    .as(output(name))
                    .isFalse();
        }
    }

    void assertEnds(String name, int status, int seconds) throws Exception {
        assertThat(get(name).waitFor(seconds, TimeUnit.SECONDS))
                .as(name + " has ended")
                .isTrue();
        assertThat(get(name).exitValue()).as(output(name)).isEqualTo(status);
    }

    @Override
    public void close() {
        processes.values().forEach(Process::destroyForcibly);
    }
}
