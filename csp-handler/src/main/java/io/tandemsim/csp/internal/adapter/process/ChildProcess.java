package io.tandemsim.csp.internal.adapter.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.internal.adapter.RecentLines;
import io.tandemsim.rti.internal.thread.Daemons;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;

/** A package's process. What it prints is kept apart from the protocol, and neither it nor its children outlive the run. */
final class ChildProcess {
    private final Process process;
    private final Thread reader;
    private final Thread hook = new Thread(this::kill, "tandem-package-clean-up");

    ChildProcess(ProcessSettings settings, ConnectToken token, RecentLines output) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(settings.command())
                .directory(settings.folder().toFile())
                .redirectErrorStream(true);
        // Python holds back what it prints to a pipe, and a hung model's last words would be lost.
        builder.environment().putIfAbsent("PYTHONUNBUFFERED", "1");
        builder.environment().putAll(settings.environment());
        builder.environment().putAll(token.environment());
        OutputStream log = settings.log().isPresent()
                ? Files.newOutputStream(settings.log().get())
                : OutputStream.nullOutputStream();
        try {
            process = builder.start();
        } catch (IOException e) {
            log.close();
            throw new FederationException(
                    "cannot start " + settings.command().get(0) + ": "
                            + requireNonNull(e.getCause() == null ? e : e.getCause())
                                    .getMessage(),
                    e);
        }
        Runtime.getRuntime().addShutdownHook(hook);
        process.getOutputStream().close();
        reader = Daemons.start("package-output", () -> collect(log, output));
    }

    /** How it ended, if it has or does within this time. All that it printed has then been read. */
    OptionalInt awaitExit(Duration patience) {
        try {
            if (!process.waitFor(patience.toNanos(), TimeUnit.NANOSECONDS)) {
                return OptionalInt.empty();
            }
            reader.join(500);
            return OptionalInt.of(process.exitValue());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return OptionalInt.empty();
        }
    }

    /** Gives it a while to end by itself. */
    void end(Duration patience) {
        List<ProcessHandle> descendants = process.descendants().toList();
        awaitExit(patience);
        kill();
        descendants.forEach(ProcessHandle::destroyForcibly);
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyShuttingDown) {
            // The hook has nothing left to do.
        }
    }

    private void kill() {
        List<ProcessHandle> descendants = process.descendants().toList();
        process.destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
    }

    /** Reads in blocks, since a line may have no end. */
    private void collect(OutputStream log, RecentLines output) {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        byte[] block = new byte[8192];
        try (log;
                InputStream in = process.getInputStream()) {
            for (int size = in.read(block); size >= 0; size = in.read(block)) {
                log.write(block, 0, size);
                for (int i = 0; i < size; i++) {
                    if (block[i] == '\n') {
                        output.add(line.toString(UTF_8));
                        line.reset();
                    } else if (line.size() < 4 * RecentLines.LONGEST) {
                        line.write(block[i]);
                    }
                }
            }
        } catch (IOException e) {
            output.add("(its output could not be kept: " + e.getMessage() + ")");
        }
        if (line.size() > 0) {
            output.add(line.toString(UTF_8));
        }
    }
}
