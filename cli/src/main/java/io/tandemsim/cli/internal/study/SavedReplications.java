package io.tandemsim.cli.internal.study;

import static java.util.Objects.requireNonNull;

import io.tandemsim.cli.internal.files.FileErrors;
import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.csp.Outcome;
import io.tandemsim.ets.Place;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.ScenarioException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@code replications.jsonl} that is read back. Only the places of its lines are kept in memory, and any thread may read one. */
final class SavedReplications {
    private record Line(int number, long offset, int length) {}

    private final Path file;
    private final NavigableMap<Integer, Line> lines = new TreeMap<>();
    private @Nullable StudyHeader header;

    private SavedReplications(Path file) {
        this.file = file;
    }

    /** Reads a folder's file of a run that has stopped short, and then that of a whole run, as far as it has them. */
    static List<SavedReplications> in(Path folder, Consumer<String> warn) {
        return Stream.of(ResultFolder.partial(ResultFolder.REPLICATIONS), ResultFolder.REPLICATIONS)
                .map(folder::resolve)
                .filter(file -> Files.isRegularFile(file) && file.toFile().length() > 0)
                .map(file -> read(file, warn))
                .toList();
    }

    /** Reads what a user has named: the file itself, or a folder of results. There a whole run stands before one that has stopped short. */
    static SavedReplications at(Path path, Consumer<String> warn) {
        Path whole = path.resolve(ResultFolder.REPLICATIONS);
        Path partial = path.resolve(ResultFolder.partial(ResultFolder.REPLICATIONS));
        if (!Files.isDirectory(path)) {
            return read(path, warn);
        }
        if (Files.exists(whole)
                && partial.toFile().lastModified() > whole.toFile().lastModified()) {
            warn.accept("the latest run in " + path
                    + " stopped short, so the results of an earlier one are used. To use the latest, name " + partial);
        } else if (!Files.exists(whole) && !Files.exists(partial)) {
            throw new ScenarioException(
                    new Place(path.toString(), 0),
                    "this folder has no " + ResultFolder.REPLICATIONS
                            + (Files.exists(path.resolve(ResultFolder.SUMMARY))
                                    ? ". Release 1.0.0 and --summary-only leave none, so that run must be made again"
                                    : ", so no replication has finished there"));
        }
        return read(Files.exists(whole) ? whole : partial, warn);
    }

    /** A damaged line is left out. {@code warn} is told, unless it is the last, which a crash may well have cut short. */
    static SavedReplications read(Path file, Consumer<String> warn) {
        SavedReplications saved = new SavedReplications(file);
        try (InputStream in = Files.newInputStream(file)) {
            saved.index(in, warn);
        } catch (IOException e) {
            throw new ScenarioException(
                    new Place(file.toString(), 0), "cannot read results: " + FileErrors.describe(e), e);
        }
        if (saved.header == null) {
            throw new ScenarioException(
                    new Place(file.toString(), 0), "this file is empty, so no replication has finished there");
        }
        return saved;
    }

    Path file() {
        return file;
    }

    StudyHeader header() {
        return requireNonNull(header);
    }

    NavigableSet<Integer> numbers() {
        return lines.navigableKeySet();
    }

    String line(int replication) throws IOException {
        Line line = requireNonNull(lines.get(replication));
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            byte[] bytes = new byte[line.length];
            in.seek(line.offset);
            in.readFully(bytes);
            return text(bytes);
        }
    }

    Outcome outcome(int replication, Scenario scenario) {
        try {
            return ReplicationLine.read(line(replication), scenario);
        } catch (IOException e) {
            throw new ScenarioException(
                    new Place(file.toString(), requireNonNull(lines.get(replication)).number),
                    "replication " + replication
                            + " is damaged. Delete this line, and run that replication again with --resume",
                    e);
        }
    }

    private void index(InputStream in, Consumer<String> warn) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        byte[] buffer = new byte[1 << 16];
        long offset = 0;
        int number = 1;
        for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
            int start = 0;
            for (int i = 0; i < read; i++) {
                if (buffer[i] == '\n') {
                    line.write(buffer, start, i - start);
                    if (!index(new Line(number, offset, line.size()), text(line.toByteArray()))) {
                        warn.accept(file + ":" + number + ": this line is damaged, so its replication is left out");
                    }
                    offset += line.size() + 1;
                    number++;
                    start = i + 1;
                    line.reset();
                }
            }
            line.write(buffer, start, read - start);
        }
        index(new Line(number, offset, line.size()), text(line.toByteArray()));
    }

    /** Returns whether the line is sound. */
    private boolean index(Line line, String text) {
        if (text.isEmpty()) {
            return true;
        }
        if (header == null) {
            header = StudyHeader.read(text, new Place(file.toString(), line.number));
            return true;
        }
        OptionalInt replication = ReplicationLine.numberIn(text);
        replication.ifPresent(number -> lines.putIfAbsent(number, line));
        return replication.isPresent();
    }

    /** A file that has passed through Windows may have gained a byte order mark and carriage returns. */
    private static String text(byte[] bytes) {
        String text = new String(bytes, StandardCharsets.UTF_8);
        return (text.startsWith("\uFEFF") ? text.substring(1) : text).strip();
    }
}
