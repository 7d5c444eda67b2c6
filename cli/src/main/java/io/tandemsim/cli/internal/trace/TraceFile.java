package io.tandemsim.cli.internal.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Trace;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;

/**
 * Builds a {@code trace.csv}, if one was asked for. Each federate writes its own part, at its own pace and perhaps from
 * its own process. The parts are then merged by time, and by the federates' order within one time. So the file does not
 * depend on wall time, and building it takes little memory.
 */
public final class TraceFile implements Closeable {
    static final String HEADER = "time,federate,block,event,entity,id,peer,attributes";

    private final Scenario scenario;
    private final Optional<Path> file;
    private final List<TracePart.Writer> writers = new ArrayList<>();
    private final Map<Federate, Path> parts = new LinkedHashMap<>();

    public TraceFile(Scenario scenario, Optional<Path> file) {
        this.scenario = scenario;
        this.file = file;
    }

    /** Returns the trace to which a federate in this process records its events. */
    public Trace of(Federate federate) {
        Optional<TracePart.Writer> writer =
                part(federate).map(part -> new TracePart.Writer(part, new TraceRows(scenario, federate)));
        writer.ifPresent(writers::add);
        return writer.isPresent() ? writer.get() : Trace.NONE;
    }

    /** Where a federate's part is to be written. */
    public Optional<Path> part(Federate federate) {
        return file.map(whole ->
                parts.computeIfAbsent(federate, key -> whole.resolveSibling(whole.getFileName() + "." + key.index())));
    }

    /**
     * Merges the parts into the file. After a failure a part may be missing or cut short, and the rows that it does
     * have are kept.
     */
    public void merge(Outcome outcome) throws IOException {
        if (file.isEmpty()) {
            return;
        }
        for (TracePart.Writer writer : writers) {
            writer.close();
        }
        boolean partial = outcome.failure().isPresent();
        List<TracePart.Reader> readers = new ArrayList<>();
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file.get()), 1 << 16)) {
            for (Map.Entry<Federate, Path> part : parts.entrySet()) {
                if (!partial || Files.exists(part.getValue())) {
                    readers.add(
                            new TracePart.Reader(part.getValue(), part.getKey().index(), partial));
                }
            }
            out.write((HEADER + "\n").getBytes(UTF_8));
            interleave(readers, out);
        } finally {
            for (TracePart.Reader reader : readers) {
                reader.close();
            }
        }
    }

    @Override
    public void close() throws IOException {
        writers.forEach(TracePart.Writer::discard);
        for (Path part : parts.values()) {
            Files.deleteIfExists(part);
        }
    }

    private static void interleave(List<TracePart.Reader> readers, OutputStream out) throws IOException {
        PriorityQueue<TracePart.Reader> next = new PriorityQueue<>();
        for (TracePart.Reader reader : readers) {
            if (reader.advance()) {
                next.add(reader);
            }
        }
        while (!next.isEmpty()) {
            TracePart.Reader reader = next.remove();
            reader.copyTo(out);
            if (reader.advance()) {
                next.add(reader);
            }
        }
    }
}
