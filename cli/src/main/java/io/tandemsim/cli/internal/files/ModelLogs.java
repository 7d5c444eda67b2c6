package io.tandemsim.cli.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tandemsim.csp.internal.adapter.PrintedOutput;
import io.tandemsim.ets.Federate;
import io.tandemsim.rti.internal.thread.PeriodicTask;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Collects what the models print, in a log for each federate. Each model adds to a scratch file, which this class follows, so it makes no
 * difference which process the model is in.
 */
public final class ModelLogs implements AutoCloseable {
    private static final Duration POLL_INTERVAL = Duration.ofMillis(100);

    private final ScratchFolder scratch;
    private final Optional<Consumer<String>> live;
    private final List<Log> logs = new ArrayList<>();
    private final Optional<PeriodicTask> follower;

    private final class Log {
        final String federate;
        final String fileName;
        final Path current;
        final Path kept;
        final LineFollower lines;

        /** Why the log could not be kept. */
        @Nullable
        IOException failure;

        Log(Federate federate, String fileName) {
            this.federate = federate.name();
            this.fileName = fileName;
            this.current = fileOf(federate);
            this.lines = new LineFollower(current);
            this.kept = scratch.file("log." + federate.index());
        }
    }

    /** {@code live} is given each line as it is printed, with its federate's name. */
    public ModelLogs(Collection<Federate> federates, ScratchFolder scratch, Optional<Consumer<String>> live) {
        this.scratch = scratch;
        this.live = live;
        Set<String> taken = new HashSet<>();
        federates.stream()
                .filter(federate -> federate.kind() == Federate.Kind.PROCESS || federate.kind() == Federate.Kind.JAVA)
                .forEach(federate -> logs.add(
                        new Log(federate, FileNames.distinct(federate.name(), taken) + ResultFolder.LOG_SUFFIX)));
        this.follower = live.map(any -> new PeriodicTask(POLL_INTERVAL, this::show));
    }

    /** The file to which a federate's model is to print. */
    public Path fileOf(Federate federate) {
        return scratch.file("printed." + federate.index());
    }

    /** Adds what the models have printed to their logs, under a heading if there is one. Call it once they have ended. */
    public synchronized void endRun(Optional<String> heading) {
        show();
        for (Log log : logs) {
            try {
                Path failure = PrintedOutput.failureFile(log.current);
                if (Files.exists(failure)) {
                    throw new IOException(Files.readString(failure));
                }
                if (log.failure == null && log.current.toFile().length() > 0) {
                    append(log, heading);
                }
                log.lines.restart();
            } catch (IOException e) {
                // The run's figures matter more, and may need the room.
                log.failure = FileErrors.cannot("keep what " + log.federate + " printed", e);
                Stream.of(log.kept, log.current).forEach(file -> file.toFile().delete());
            }
        }
    }

    /** Tells the folder which logs a run of these federates can have. */
    public synchronized void announceTo(ResultFolder folder) {
        logs.forEach(log -> folder.expect(log.fileName));
    }

    /** Puts the logs among the results. A model that has printed nothing has none. */
    public synchronized void stageIn(ResultFolder folder) {
        endRun(Optional.empty());
        for (Log log : logs) {
            if (log.failure != null) {
                folder.giveUp(log.fileName, log.failure);
            } else if (Files.exists(log.kept)) {
                folder.writeIfPossible(log.fileName, file -> Files.move(log.kept, file));
            }
        }
        logs.clear();
    }

    private static void append(Log log, Optional<String> heading) throws IOException {
        if (heading.isEmpty() && !Files.exists(log.kept) && log.current.toFile().renameTo(log.kept.toFile())) {
            return;
        }
        try (OutputStream out = Files.newOutputStream(log.kept, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            out.write(heading.map(text -> "--- " + text + " ---\n").orElse("").getBytes(UTF_8));
            Files.copy(log.current, out);
        }
    }

    @Override
    public void close() {
        follower.ifPresent(PeriodicTask::close);
    }

    private synchronized void show() {
        live.ifPresent(terminal ->
                logs.forEach(log -> log.lines.readNew(line -> terminal.accept(log.federate + " | " + line))));
    }
}
