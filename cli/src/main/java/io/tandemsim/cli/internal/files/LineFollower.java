package io.tandemsim.cli.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Reads the lines that another thread or process adds to a file. Any thread may use it. */
public final class LineFollower {
    private final Path file;
    private long bytesRead;

    public LineFollower(Path file) {
        this.file = file;
    }

    /** Passes on each line that has been completed since the last call, made safe for a terminal. */
    public synchronized void readNew(Consumer<String> lines) {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            in.skipNBytes(bytesRead);
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            for (long left = Files.size(file) - bytesRead; left > 0; left--) {
                int next = in.read();
                line.write(next);
                if (next == '\n') {
                    lines.accept(line.toString(UTF_8)
                            .replaceAll("[\\p{Cc}&&[^\t]]", " ")
                            .stripTrailing());
                    bytesRead += line.size();
                    line.reset();
                }
            }
        } catch (IOException notStartedYet) {
            // The next look will find it.
        }
    }

    /** Deletes the file, ready to follow a new one of the same name. */
    public synchronized void restart() throws IOException {
        Files.deleteIfExists(file);
        bytesRead = 0;
    }
}
