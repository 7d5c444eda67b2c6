package io.tandemsim.csp.internal.adapter.process;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.internal.adapter.PackageContext;
import io.tandemsim.csp.internal.adapter.PrintedOutput;
import io.tandemsim.csp.internal.adapter.RecentLines;
import io.tandemsim.csp.internal.process.ProcessTree;
import io.tandemsim.rti.internal.thread.Daemons;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A package's process. What it prints is kept apart from the protocol, and neither it nor its children outlive the run. */
final class ChildProcess {
    private final ProcessTree tree;
    private final Process process;
    private final Thread reader;

    ChildProcess(ProcessSettings settings, PackageContext context, ConnectToken token, RecentLines output)
            throws IOException {
        List<String> command = settings.source().isPresent()
                ? settings.source().get().command(settings.environment(), context.clients())
                : settings.command();
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(settings.folder().toFile())
                .redirectErrorStream(true);
        // Python holds back what it prints to a pipe, and a hung model's last words would be lost.
        builder.environment().putIfAbsent("PYTHONUNBUFFERED", "1");
        // Python would print in the locale's code page, and fail on a character that is not in it.
        builder.environment().putIfAbsent("PYTHONIOENCODING", "utf-8:backslashreplace");
        builder.environment().putAll(settings.environment());
        context.pythonClient()
                .ifPresent(client -> builder.environment()
                        .merge("PYTHONPATH", client.toString(), (own, ours) -> own + File.pathSeparator + ours));
        builder.environment().putAll(token.environment());
        PrintedOutput printed = new PrintedOutput(output, settings.log(), context.printed());
        try {
            tree = ProcessTree.startDetached(builder);
        } catch (IOException e) {
            printed.close();
            throw new FederationException(
                    "cannot start " + command.get(0) + ": "
                            + requireNonNull(e.getCause() == null ? e : e.getCause())
                                    .getMessage(),
                    e);
        }
        process = tree.root();
        process.getOutputStream().close();
        reader = Daemons.start("package-output", () -> collect(printed));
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

    /** The nanoseconds of processor time that it and each of its descendants have used, by process id. */
    Map<Long, Long> processorTimes() {
        Map<Long, Long> times = new HashMap<>();
        Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .forEach(each ->
                        each.info().totalCpuDuration().ifPresent(time -> times.put(each.pid(), time.toNanos())));
        return times;
    }

    /** Its exit status, if it has ended. This does not wait. */
    OptionalInt status() {
        return process.isAlive() ? OptionalInt.empty() : OptionalInt.of(process.exitValue());
    }

    /** Runs a wait in which it may end by itself, and then kills whatever is left of it. */
    void endAfter(Runnable wait) {
        List<ProcessHandle> descendants = process.descendants().toList();
        try {
            wait.run();
        } finally {
            tree.end();
            descendants.forEach(ProcessHandle::destroyForcibly);
        }
    }

    private void collect(PrintedOutput printed) {
        try (printed;
                InputStream in = process.getInputStream()) {
            in.transferTo(printed);
        } catch (IOException ended) {
            // The process has been killed, and has no more to say.
        }
    }
}
