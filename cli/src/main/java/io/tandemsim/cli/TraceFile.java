package io.tandemsim.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import java.util.PriorityQueue;

/**
 * A {@code trace.csv} in the making. Each federate writes a part of its own, at its own pace, and the parts are merged
 * by time and then by the federates' order. So the file owes nothing to wall time, and needs no memory to speak of.
 */
final class TraceFile implements Closeable {
    static final String HEADER = "time,federate,block,event,entity,id,peer,attributes";

    private final Scenario scenario;
    private final Path file;
    private final Map<Federate, TracePart.Writer> writers = new LinkedHashMap<>();

    TraceFile(Scenario scenario, Path file) {
        this.scenario = scenario;
        this.file = file;
    }

    Trace of(Federate federate) {
        TracePart.Writer writer = new TracePart.Writer(part(federate), new TraceRows(scenario, federate));
        writers.put(federate, writer);
        return writer;
    }

    void merge() throws IOException {
        for (TracePart.Writer writer : writers.values()) {
            writer.close();
        }
        List<TracePart.Reader> readers = new ArrayList<>();
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
            out.write((HEADER + "\n").getBytes(UTF_8));
            PriorityQueue<TracePart.Reader> next = new PriorityQueue<>();
            for (Federate federate : writers.keySet()) {
                TracePart.Reader reader = new TracePart.Reader(part(federate), federate.index());
                readers.add(reader);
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
        } finally {
            for (TracePart.Reader reader : readers) {
                reader.close();
            }
        }
    }

    @Override
    public void close() throws IOException {
        for (Map.Entry<Federate, TracePart.Writer> part : writers.entrySet()) {
            part.getValue().discard();
            Files.deleteIfExists(part(part.getKey()));
        }
    }

    private Path part(Federate federate) {
        return file.resolveSibling(file.getFileName() + "." + federate.index());
    }
}
