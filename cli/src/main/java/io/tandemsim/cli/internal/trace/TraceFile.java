package io.tandemsim.cli.internal.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tandemsim.cli.internal.files.FileErrors;
import io.tandemsim.cli.internal.stop.StopSignal;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Trace;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Builds a {@code trace.csv}, if one was asked for. Each federate writes its own part, at its own pace and perhaps from
 * its own process. The parts are then merged by time, and by the federates' order within one time. So the file does not
 * depend on wall time, and building it takes little memory.
 *
 * <p>If a part cannot be written, all are deleted and the run goes on. That frees the disk for the figures.
 */
public final class TraceFile implements AutoCloseable {
    static final String HEADER = "time,federate,block,event,entity,id,peer,attributes";

    private final Scenario scenario;
    private final Optional<Path> file;
    private final Consumer<String> warn;
    private final List<TracePart.Writer> writers = new CopyOnWriteArrayList<>();
    private final AtomicReference<@Nullable IOException> failure = new AtomicReference<>();

    public TraceFile(Scenario scenario, Optional<Path> file) {
        this(scenario, file, warning -> {});
    }

    /** {@code warn} is told at once if the trace is given up. */
    public TraceFile(Scenario scenario, Optional<Path> file, Consumer<String> warn) {
        this.scenario = scenario;
        this.file = file;
        this.warn = warn;
    }

    /** Where the trace is to be. Another process that is given this path writes parts for the same trace. */
    public Optional<Path> path() {
        return file;
    }

    /** Returns the trace to which a federate in this process records its events. */
    public Trace of(Federate federate) {
        if (file.isEmpty()) {
            return Trace.NONE;
        }
        TracePart.Writer writer =
                new TracePart.Writer(part(federate), new TraceRows(scenario, federate), bufferSize(), this::giveUp);
        writers.add(writer);
        return writer;
    }

    /** Completes the parts that this process writes. */
    public void endParts() {
        writers.forEach(TracePart.Writer::close);
    }

    /**
     * Merges the parts into the file. After a failed run a part may be missing or cut short, and the rows that it does
     * have are kept.
     *
     * @return why there is no trace, if it could not be written
     */
    public Optional<IOException> merge(Outcome outcome) {
        if (file.isEmpty()) {
            return Optional.empty();
        }
        StopSignal.Delay delay = StopSignal.whileSaving();
        try (delay) {
            endParts();
            IOException known = failure.get();
            if (known != null) {
                throw known;
            }
            if (Files.exists(failureFile())) {
                throw new IOException(Files.readString(failureFile()));
            }
            interleave(outcome);
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(FileErrors.cannot("write the trace", e));
        } finally {
            deleteParts();
        }
    }

    @Override
    public void close() {
        writers.forEach(TracePart.Writer::discard);
        deleteParts();
    }

    private void interleave(Outcome outcome) throws IOException {
        boolean partial = outcome.failure().isPresent();
        PriorityQueue<TracePart.Reader> next = new PriorityQueue<>();
        for (Federate federate : scenario.federates().values()) {
            // A partner has only its own part.
            if (partial ? Files.exists(part(federate)) : outcome.results().containsKey(federate)) {
                TracePart.Reader reader = new TracePart.Reader(part(federate), federate.index(), bufferSize(), partial);
                if (reader.advance()) {
                    next.add(reader);
                }
            }
        }
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file.orElseThrow()), 1 << 16)) {
            out.write((HEADER + "\n").getBytes(UTF_8));
            while (!next.isEmpty()) {
                TracePart.Reader reader = next.remove();
                reader.copyTo(out);
                if (reader.advance()) {
                    next.add(reader);
                }
            }
        }
    }

    /**
     * Deletes the parts. The other writers, in any process, then find theirs gone. The first to give up leaves the cause
     * in a file.
     */
    public void giveUp(IOException cause) {
        if (file.isEmpty() || !failure.compareAndSet(null, cause) || Files.exists(failureFile())) {
            return;
        }
        writeFailureFile(cause, "");
        deleteParts();
        writeFailureFile(cause, FileErrors.describe(cause));
        warn.accept("cannot write the trace (" + FileErrors.describe(cause) + "), so the run goes on without it");
    }

    /** An empty file needs no room, and so can be made before the parts have been deleted. */
    private void writeFailureFile(IOException cause, String text) {
        try {
            Files.writeString(failureFile(), text);
        } catch (IOException e) {
            cause.addSuppressed(e);
        }
    }

    private void deleteParts() {
        if (file.isPresent()) {
            scenario.federates()
                    .values()
                    .forEach(federate -> part(federate).toFile().delete());
        }
    }

    private int bufferSize() {
        return TracePart.bufferSize(scenario.federates().size());
    }

    private Path part(Federate federate) {
        return sibling(Integer.toString(federate.index()));
    }

    private Path failureFile() {
        return sibling("failure");
    }

    private Path sibling(String extension) {
        return file.orElseThrow().resolveSibling(file.orElseThrow().getFileName() + "." + extension);
    }
}
