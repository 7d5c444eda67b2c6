package io.tandemsim.csp.internal.adapter;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tandemsim.rti.internal.thread.Daemons;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Takes what a package prints, and keeps it in UTF-8: the last lines for an error message, and all of it in files. A line that is not
 * UTF-8 is taken to be in the locale's encoding. A file that cannot be written does not stop the package. Any thread may use it.
 */
public final class PrintedOutput extends OutputStream {
    /** A line may have no end, so it is kept in pieces of about this size. */
    private static final int LONGEST_PIECE = 1 << 16;

    private static final String LOCALE = System.getProperty("native.encoding", "UTF-8");

    private final RecentLines recent;
    private final Optional<Path> extended;
    private final Map<Path, OutputStream> files = new LinkedHashMap<>();
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();

    /** The first file is replaced, and the second is added to. */
    public PrintedOutput(RecentLines recent, Optional<Path> replaced, Optional<Path> extended) throws IOException {
        this.recent = recent;
        this.extended = extended;
        if (replaced.isPresent()) {
            files.put(replaced.get(), new BufferedOutputStream(Files.newOutputStream(replaced.get())));
        }
        if (extended.isPresent()) {
            files.put(
                    extended.get(),
                    new BufferedOutputStream(Files.newOutputStream(
                            extended.get(), StandardOpenOption.CREATE, StandardOpenOption.APPEND)));
        }
    }

    /** The file that says why, if the file that is added to has been given up. */
    public static Path failureFile(Path extended) {
        return extended.resolveSibling(extended.getFileName() + ".failure");
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
        int start = offset;
        for (int i = offset; i < offset + length; i++) {
            boolean endsCharacter = bytes[i] >= 0;
            if (bytes[i] == '\n' || line.size() + i - start > (endsCharacter ? LONGEST_PIECE : 16 * LONGEST_PIECE)) {
                line.write(bytes, start, i + 1 - start);
                start = i + 1;
                keepLine();
            }
        }
        line.write(bytes, start, offset + length - start);
        toEachFile(OutputStream::flush);
    }

    @Override
    public synchronized void close() {
        if (line.size() > 0) {
            line.write('\n');
            keepLine();
        }
        toEachFile(OutputStream::close);
        files.clear();
    }

    private void keepLine() {
        String text = decode(line.toByteArray());
        line.reset();
        recent.add(text);
        byte[] bytes = text.getBytes(UTF_8);
        toEachFile(file -> file.write(bytes));
    }

    private static String decode(byte[] bytes) {
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, Charset.isSupported(LOCALE) ? Charset.forName(LOCALE) : UTF_8);
        }
    }

    private interface FileAction {
        void apply(OutputStream file) throws IOException;
    }

    private void toEachFile(FileAction action) {
        for (Map.Entry<Path, OutputStream> file : Map.copyOf(files).entrySet()) {
            try {
                action.apply(file.getValue());
            } catch (IOException e) {
                files.remove(file.getKey());
                Daemons.closeQuietly(file.getValue());
                recent.add("(its output could not be kept: " + e.getMessage() + ")");
                extended.filter(file.getKey()::equals).ifPresent(own -> giveUp(own, e));
            }
        }
    }

    /** The disk may be full, and the run's figures need the room. */
    private static void giveUp(Path file, IOException cause) {
        try {
            Files.delete(file);
            Files.writeString(failureFile(file), String.valueOf(cause.getMessage()));
        } catch (IOException e) {
            cause.addSuppressed(e);
        }
    }
}
