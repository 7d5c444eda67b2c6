package io.tandemsim.cli.internal.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The new files of a {@link ResultFolder}, until they are moved into it. If the disk fills up, the bulkiest of them are
 * given up for the sake of the figures. Any thread may use it.
 */
public final class StagedFiles {
    /** Writes a file's content. It may be called again after a failure. */
    public interface Content {
        void writeTo(Path file) throws IOException;
    }

    private final ScratchFolder scratch;
    private final Map<String, Path> files = new LinkedHashMap<>();
    private final List<IOException> losses = new ArrayList<>();

    StagedFiles(ScratchFolder scratch) {
        this.scratch = scratch;
    }

    /** The prefix keeps a name that the user chose from clashing with the scratch folder's own files. */
    synchronized Path add(String name) {
        return files.computeIfAbsent(name, key -> scratch.file("staged-" + name));
    }

    synchronized void add(String name, Path file) {
        files.put(name, file);
    }

    synchronized void write(String name, Content content) throws IOException {
        Path file = add(name);
        while (true) {
            try {
                content.writeTo(file);
                return;
            } catch (IOException e) {
                Files.deleteIfExists(file);
                if (!makeRoom(e)) {
                    files.remove(name);
                    throw FileErrors.cannot("write " + scratch.parent().resolve(name), e);
                }
            }
        }
    }

    synchronized void giveUp(String name, IOException cause) {
        losses.add(cause);
        drop(name);
    }

    synchronized void drop(String name) {
        Path file = files.remove(name);
        try {
            if (file != null) {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            // It goes with the scratch folder.
        }
    }

    /** Those that have been written, by name, in the order in which they were added. */
    synchronized Map<String, Path> written() {
        Map<String, Path> written = new LinkedHashMap<>(files);
        written.values().removeIf(file -> !Files.exists(file));
        return written;
    }

    /** Why files have been given up. */
    synchronized List<IOException> losses() {
        return List.copyOf(losses);
    }

    /** Gives up the largest file that holds no figures of its own, if the disk may be full and there is such a file. */
    private boolean makeRoom(IOException cause) {
        boolean namesAnotherCause = cause instanceof AccessDeniedException || cause instanceof NoSuchFileException;
        Optional<String> largest = written().entrySet().stream()
                .filter(file -> !namesAnotherCause && ResultFolder.isBulky(file.getKey()))
                .max(Comparator.comparingLong(file -> file.getValue().toFile().length()))
                .map(Map.Entry::getKey);
        largest.ifPresent(name -> giveUp(name, FileErrors.cannot("keep " + name + " as well as the figures", cause)));
        return largest.isPresent();
    }
}
