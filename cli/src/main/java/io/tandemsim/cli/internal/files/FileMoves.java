package io.tandemsim.cli.internal.files;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import io.tandemsim.rti.internal.thread.Uninterruptibly;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Renames files in one folder, all of them or none. If one cannot be moved, those before it are moved back. The list is
 * written down first, so that if the process dies half way, the next command in that folder finishes it.
 */
final class FileMoves {
    private static final String PLAN = "moves.json";

    /** On Windows, a virus scanner or an indexer may hold a new file for a moment. */
    private static final int ATTEMPTS = File.separatorChar == '\\' ? 20 : 1;

    private static final Duration BETWEEN_ATTEMPTS = Duration.ofMillis(100);

    private record Move(Path from, Path to) {}

    private final ScratchFolder scratch;
    private final List<Move> moves = new ArrayList<>();
    private boolean removes;

    FileMoves(ScratchFolder scratch) {
        this.scratch = scratch;
    }

    /** Adds a move. By its turn, nothing may have the new name. */
    void move(Path from, Path to) {
        moves.add(new Move(from, to));
    }

    /** Adds a file's removal, if there is such a file. It goes to the scratch folder, from where it can come back. */
    void remove(Path file) {
        if (exists(file) && !isMoved(file)) {
            move(file, scratch.newFile("removed-"));
            removes = true;
        }
    }

    boolean isMoved(Path file) {
        return moves.stream().anyMatch(move -> move.from.equals(file));
    }

    void run() throws IOException {
        writePlan();
        int done = 0;
        try {
            for (; done < moves.size(); done++) {
                rename(moves.get(done).from, moves.get(done).to);
            }
        } catch (IOException e) {
            undo(done, e);
            throw e;
        }
        Files.deleteIfExists(scratch.file(PLAN));
    }

    /** Whether a command has left moves half done in this scratch folder. */
    static boolean areUnfinishedIn(Path scratch) {
        return exists(scratch.resolve(PLAN));
    }

    /** Finishes the moves that a command has left half done. */
    static void finishIn(Path scratch) throws IOException {
        Path folder = requireNonNull(scratch.toAbsolutePath().getParent()).normalize();
        List<String> names = JsonFile.read(
                scratch.resolve(PLAN), json -> JsonFile.list(JsonFile.field(json, "moves"), JsonParser::getText));
        for (int i = 0; i + 1 < names.size(); i += 2) {
            Path from = folder.resolve(names.get(i)).normalize();
            Path to = folder.resolve(names.get(i + 1)).normalize();
            if (from.startsWith(folder) && to.startsWith(folder) && exists(from) && !exists(to)) {
                rename(from, to);
            }
        }
        Files.delete(scratch.resolve(PLAN));
    }

    /** Makes sure that a file's content would survive a power cut. A channel would not do, since an interrupt closes it. */
    static void sync(Path file) throws IOException {
        try (FileOutputStream out = new FileOutputStream(file.toFile(), true)) {
            out.getFD().sync();
        }
    }

    private void writePlan() {
        Path plan = scratch.file(PLAN);
        Path draft = scratch.file("new-" + PLAN);
        Path folder = scratch.parent();
        try {
            JsonFile.write(draft, json -> {
                json.writeArrayFieldStart("moves");
                for (Move move : moves) {
                    json.writeString(folder.relativize(move.from).toString());
                    json.writeString(folder.relativize(move.to).toString());
                }
                json.writeEndArray();
            });
            // The new files must be on the disk before any old one goes.
            if (removes) {
                for (Move move : moves) {
                    if (scratch.holds(move.from)) {
                        sync(move.from);
                    }
                }
                sync(draft);
            }
            Files.move(draft, plan, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException diskFull) {
            // The moves need no room, and are worth making although a crash could then not be mended.
        }
    }

    /** If this fails too, the plan stays, and with it the scratch folder. */
    private void undo(int done, IOException cause) throws IOException {
        try {
            for (int i = done - 1; i >= 0; i--) {
                rename(moves.get(i).to, moves.get(i).from);
            }
            Files.deleteIfExists(scratch.file(PLAN));
        } catch (IOException e) {
            cause.addSuppressed(e);
        }
    }

    private static void rename(Path from, Path to) throws IOException {
        Path shown = ScratchFolder.isScratch(from.getParent()) ? to : from;
        for (int attempt = 1; ; attempt++) {
            try {
                if (Files.isDirectory(from, LinkOption.NOFOLLOW_LINKS)) {
                    throw new FileSystemException(from.toString(), null, "it is a folder");
                }
                Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
                return;
            } catch (FileSystemException e) {
                if (attempt == ATTEMPTS) {
                    throw FileErrors.cannot("replace " + shown, new IOException(reason(e), e));
                }
                Uninterruptibly.sleep(BETWEEN_ATTEMPTS);
            }
        }
    }

    private static String reason(FileSystemException failure) {
        String reason = Objects.requireNonNullElse(failure.getReason(), FileErrors.describe(failure));
        return ATTEMPTS == 1 ? reason : reason.replaceFirst("[.\\s]+$", "") + ". It may be open in a spreadsheet";
    }

    private static boolean exists(Path file) {
        return Files.exists(file, LinkOption.NOFOLLOW_LINKS);
    }
}
