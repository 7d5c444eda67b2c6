package io.tandemsim.cli.internal.dtss;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.tandemsim.cli.internal.files.FileErrors;
import io.tandemsim.dtss.Operator;
import io.tandemsim.ets.Fields;
import io.tandemsim.ets.Node;
import io.tandemsim.rti.internal.thread.Daemons;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * An operator's input: lines replayed from an earlier run, and lines typed during this one. A new recording holds both.
 */
final class OperatorInput implements Operator, Closeable {
    static final String FILE = "input.yaml";

    private static final int VERSION = 1;

    private final Map<Long, List<String>> recorded = new HashMap<>();
    private final Queue<String> typed = new ConcurrentLinkedQueue<>();
    private Writer recording = Writer.nullWriter();

    OperatorInput(Optional<Node> replay, long frames) {
        replay.ifPresent(document -> {
            document.find("version").ifPresent(version -> version.integer(1, VERSION));
            for (Node item : document.fields("recorded input", List.of("version", "input"))
                    .required("input")
                    .list()) {
                Fields line = item.fields("a line of input", List.of("frame", "text"));
                long frame = line.required("frame").integer(0, Long.MAX_VALUE);
                if (frame >= frames) {
                    item.warn("frame " + frame + " is after the end, so this is never published");
                }
                recorded.computeIfAbsent(frame, key -> new ArrayList<>())
                        .add(line.required("text").text());
            }
        });
    }

    /** Starts reading typed lines, and recording every line that is published. */
    synchronized void listen(InputStream keyboard, Path file) throws IOException {
        recording = Files.newBufferedWriter(file).append("version: " + VERSION + "\ninput:\n");
        BufferedReader lines = new BufferedReader(new InputStreamReader(keyboard, UTF_8));
        Daemons.start(
                "operator", () -> lines.lines().filter(line -> !line.isBlank()).forEach(typed::add));
    }

    @Override
    public synchronized List<String> input(long frame) {
        if (typed.isEmpty() && !recorded.containsKey(frame)) {
            return List.of();
        }
        List<String> lines = new ArrayList<>(recorded.getOrDefault(frame, List.of()));
        for (String line = typed.poll(); line != null; line = typed.poll()) {
            lines.add(line.replaceAll("[\\p{Cc}\\x{FFFE}\\x{FFFF}]", " "));
        }
        try {
            for (String line : lines) {
                recording.write("  - {frame: " + frame + ", text: \""
                        + new String(JsonStringEncoder.getInstance().quoteAsString(line)) + "\"}\n");
            }
        } catch (IOException e) {
            IOException explained = FileErrors.cannot("write " + FILE, e);
            throw new UncheckedIOException(explained.getMessage(), explained);
        }
        return lines;
    }

    @Override
    public synchronized void close() throws IOException {
        recording.close();
    }
}
