package io.tandemsim.cli.internal.jvm;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.FailureReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** One of the {@link ChildJvms}, with the files from which its parent learns why it failed. */
public final class ChildJvm {
    private static final int LAST_LINES = 10;

    private final Process process;
    private final Path output;
    private final Path report;

    ChildJvm(Process process, Path output, Path report) {
        this.process = process;
        this.output = output;
        this.report = report;
    }

    /**
     * Calls {@code abort}, on another thread, if the child exits with a failure. Otherwise the parent
     * would keep waiting for a child that died before it connected.
     *
     * @param name what the message calls the child, such as "federate Mill"
     */
    @SuppressWarnings("FutureReturnValueIgnored") // Aborting cannot fail.
    public void abortIfItFails(String name, Consumer<String> abort) {
        process.onExit().thenRun(() -> {
            if (process.exitValue() != ExitStatus.DONE) {
                abort.accept("lost " + name + ": its process ended with status " + process.exitValue());
            }
        });
    }

    /** The same child, whose failure is read from this file if that exists. */
    public ChildJvm reportingIn(Path file) {
        return Files.exists(file) ? new ChildJvm(process, output, file) : this;
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    public Optional<FailureReport> failure() throws IOException {
        return FailureReport.read(report);
    }

    /** Whether the child has exited with a failure but left no report, as when it is killed or its JVM cannot start. */
    public boolean diedWithoutReport() {
        return !process.isAlive() && process.exitValue() != ExitStatus.DONE && !Files.exists(report);
    }

    /** Returns the last lines that the child printed, and then any report. Each starts a new line, after {@code label}. */
    public String lastOutput(String label) throws IOException {
        List<String> lines =
                new String(Files.readAllBytes(output), UTF_8).lines().toList();
        StringBuilder text = new StringBuilder();
        Consumer<String> append =
                line -> text.append("\n  ").append(label).append(": ").append(line);
        lines.subList(Math.max(0, lines.size() - LAST_LINES), lines.size()).forEach(append);
        failure().ifPresent(failure -> failure.text().lines().forEach(append));
        return text.toString();
    }
}
