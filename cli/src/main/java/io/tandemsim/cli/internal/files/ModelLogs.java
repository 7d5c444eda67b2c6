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
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Collects what the models print, in a log for each federate. In each replication a model adds to a scratch file, which this class follows, so it
 * makes no difference which process the model is in. Any thread may use it.
 */
public final class ModelLogs implements AutoCloseable {
    private static final Duration POLL_INTERVAL = Duration.ofMillis(100);

    private final ScratchFolder scratch;
    private final Optional<Consumer<String>> live;
    private final List<Log> logs = new ArrayList<>();
    private final Set<Replication> running = new LinkedHashSet<>();
    private final Optional<PeriodicTask> follower;

    private final class Log {
        final Federate federate;
        final String fileName;
        final Path kept;

        /** Why the log could not be kept. */
        @Nullable
        IOException failure;

        Log(Federate federate, String fileName) {
            this.federate = federate;
            this.fileName = fileName;
            this.kept = scratch.file("log." + federate.index());
        }

        void add(Path printed, Optional<String> heading) throws IOException {
            if (heading.isEmpty() && !Files.exists(kept) && printed.toFile().renameTo(kept.toFile())) {
                return;
            }
            try (OutputStream out = Files.newOutputStream(kept, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
                out.write(
                        heading.map(text -> "--- " + text + " ---\n").orElse("").getBytes(UTF_8));
                Files.copy(printed, out);
            }
        }

        /** The run's figures matter more, and may need the room. */
        void giveUp(IOException cause) {
            failure = FileErrors.cannot("keep what " + federate.name() + " printed", cause);
            kept.toFile().delete();
        }
    }

    /** What the models print in one replication. Close it once they have ended, to add that to their logs. */
    public final class Replication implements AutoCloseable {
        private final int number;
        private final boolean oneOfMany;
        private final Map<Log, LineFollower> lines = new LinkedHashMap<>();

        private Replication(int number, boolean oneOfMany) {
            this.number = number;
            this.oneOfMany = oneOfMany;
            logs.forEach(log -> lines.put(log, new LineFollower(fileOf(log.federate))));
        }

        /** The file to which a federate's model is to print. */
        public Path fileOf(Federate federate) {
            return printedFile(scratch.path(), federate, number);
        }

        @Override
        public void close() {
            synchronized (ModelLogs.this) {
                show();
                running.remove(this);
                lines.keySet().forEach(this::keep);
            }
        }

        /** A line has its replication's number if others are printing too. */
        private void show() {
            String mark = running.size() > 1 ? " #" + number + " | " : " | ";
            live.ifPresent(terminal -> lines.forEach(
                    (log, file) -> file.readNew(line -> terminal.accept(log.federate.name() + mark + line))));
        }

        private void keep(Log log) {
            Path printed = fileOf(log.federate);
            try {
                Path failure = PrintedOutput.failureFile(printed);
                if (Files.exists(failure)) {
                    throw new IOException(Files.readString(failure));
                }
                if (log.failure == null && printed.toFile().length() > 0) {
                    log.add(printed, oneOfMany ? Optional.of("replication " + number) : Optional.empty());
                }
            } catch (IOException e) {
                log.giveUp(e);
            }
            printed.toFile().delete();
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

    /** Where a model prints in one replication, for a process that knows only the scratch folder. */
    public static Path printedFile(Path scratch, Federate federate, int replication) {
        return scratch.resolve("printed." + federate.index() + "." + replication);
    }

    /** {@code oneOfMany} says whether the replication's part of a log needs a heading. */
    public synchronized Replication begin(int number, boolean oneOfMany) {
        Replication replication = new Replication(number, oneOfMany);
        running.add(replication);
        return replication;
    }

    /** Tells the folder which logs a run of these federates can have. If the run goes on from an earlier one, so do the logs. */
    public synchronized void announceTo(ResultFolder folder) {
        for (Log log : logs) {
            folder.expect(log.fileName);
            Optional<Path> earlier = folder.resumedFile(log.fileName);
            try {
                if (earlier.isPresent()) {
                    Files.copy(earlier.get(), log.kept);
                }
            } catch (IOException e) {
                log.giveUp(e);
            }
        }
    }

    /** Puts the logs among the results. A model that has printed nothing has none. */
    public synchronized void stageIn(ResultFolder folder) {
        for (Log log : logs) {
            if (log.failure != null) {
                folder.giveUp(log.fileName, log.failure);
            } else if (Files.exists(log.kept)) {
                folder.writeIfPossible(log.fileName, file -> Files.move(log.kept, file));
            }
        }
        logs.clear();
    }

    @Override
    public void close() {
        follower.ifPresent(PeriodicTask::close);
    }

    private synchronized void show() {
        running.forEach(Replication::show);
    }
}
