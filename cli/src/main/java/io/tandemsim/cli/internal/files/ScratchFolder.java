package io.tandemsim.cli.internal.files;

import io.tandemsim.cli.internal.stop.StopSignal;
import io.tandemsim.rti.internal.thread.Uninterruptibly;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A folder for files that must not outlive the command. It is removed on close, for which Ctrl-C waits. A process holds
 * a file lock in each of its folders. If the process is killed, the lock is released, and the next command that works
 * in the same place removes the folder.
 */
public final class ScratchFolder implements Closeable {
    private static final String PREFIX = ".tandem-";
    private static final String LOCK = "lock";
    private static final String CLAIM = "claim-";
    private static final int CLAIM_ATTEMPTS = 4;

    /**
     * This process's own folders, whose locks must not be tested: closing a second channel to a lock file would release
     * the lock.
     */
    private static final Set<Path> OURS = ConcurrentHashMap.newKeySet();

    private final Path parent;
    private final Path folder;
    private final FileChannel lock;
    private final StopSignal.Delay delay;
    private final AtomicInteger newFiles = new AtomicInteger();
    private boolean removed;

    private ScratchFolder(Path parent) throws IOException {
        this.parent = parent;
        synchronized (OURS) {
            folder = Files.createTempDirectory(parent, PREFIX);
            OURS.add(folder.getFileName());
        }
        // The file is locked before it gets its real name, so that no other process ever finds a live folder unlocked.
        lock = FileChannel.open(file("new-" + LOCK), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        if (tryLock(lock)) {
            Files.move(file("new-" + LOCK), file(LOCK));
        }
        delay = StopSignal.whileRunning();
    }

    /** Makes a scratch folder in the system's temporary directory. */
    public static ScratchFolder temporary() throws IOException {
        Path parent = Path.of(System.getProperty("java.io.tmpdir"));
        try {
            return in(parent);
        } catch (IOException e) {
            throw FileErrors.cannot("make a temporary folder in " + parent, e);
        }
    }

    public static ScratchFolder in(Path parent) throws IOException {
        ScratchFolder scratch = new ScratchFolder(parent);
        try {
            scratch.clearAbandoned();
            return scratch;
        } catch (IOException e) {
            scratch.close();
            throw e;
        }
    }

    public Path path() {
        return folder;
    }

    public Path file(String name) {
        return folder.resolve(name);
    }

    /** Returns a path that has not been returned before. */
    Path newFile(String prefix) {
        return file(prefix + newFiles.incrementAndGet());
    }

    Path parent() {
        return parent;
    }

    boolean holds(Path file) {
        return file.startsWith(folder);
    }

    static boolean isScratch(@Nullable Path folder) {
        return folder != null && String.valueOf(folder.getFileName()).startsWith(PREFIX);
    }

    /**
     * Claims a name in the parent folder for as long as this folder lives. A claim ends with its process, however that
     * ends.
     *
     * @return the process id of a command that has the claim already
     */
    Optional<String> claim(String name) throws IOException {
        for (int attempt = 1; ; attempt++) {
            Files.writeString(
                    file(CLAIM + name), Long.toString(ProcessHandle.current().pid()));
            Optional<String> rival = rivalFor(name);
            if (rival.isPresent()) {
                Files.delete(file(CLAIM + name));
            }
            if (rival.isEmpty() || attempt == CLAIM_ATTEMPTS) {
                return rival;
            }
            // Two commands that start together see each other's claims. Both step back, for different times.
            Uninterruptibly.sleep(Duration.ofMillis(ThreadLocalRandom.current().nextInt(10, 150)));
        }
    }

    @Override
    public synchronized void close() {
        if (removed) {
            return;
        }
        removed = true;
        try (delay) {
            lock.close();
            if (!FileMoves.areUnfinishedIn(folder)) {
                delete(folder);
            }
        } catch (IOException e) {
            // The folder's lock has been released, so the next command will remove the folder.
        }
        OURS.remove(folder.getFileName());
    }

    private Optional<String> rivalFor(String name) throws IOException {
        for (Path other : siblings()) {
            try {
                String process = Files.readString(other.resolve(CLAIM + name));
                if (Files.exists(other.resolve(LOCK)) && !isAbandoned(other)) {
                    return Optional.of(process);
                }
            } catch (IOException noClaim) {
                // That command writes other files, or has ended.
            }
        }
        return Optional.empty();
    }

    private void clearAbandoned() throws IOException {
        for (Path other : siblings()) {
            if (!isAbandoned(other)) {
                continue;
            }
            if (FileMoves.areUnfinishedIn(other) && Files.getOwner(other).equals(Files.getOwner(folder))) {
                FileMoves.finishIn(other);
            }
            try {
                delete(other);
            } catch (IOException e) {
                // The folder belongs to another user, or another command is removing it.
            }
        }
    }

    private List<Path> siblings() throws IOException {
        List<Path> siblings = new ArrayList<>();
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(parent, PREFIX + "*")) {
            folders.forEach(siblings::add);
        }
        siblings.removeIf(other -> other.endsWith(folder.getFileName()) || Files.isSymbolicLink(other));
        return siblings;
    }

    private static boolean isAbandoned(Path other) {
        synchronized (OURS) {
            if (OURS.contains(other.getFileName())) {
                return false;
            }
            try (FileChannel channel = FileChannel.open(other.resolve(LOCK), StandardOpenOption.WRITE)) {
                return tryLock(channel);
            } catch (IOException anotherUsers) {
                return false;
            }
        }
    }

    private static boolean tryLock(FileChannel channel) {
        try {
            return channel.tryLock() != null;
        } catch (IOException noLocksOnThisFileSystem) {
            return false;
        }
    }

    private static void delete(Path folder) throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path file : files) {
                if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
                    delete(file);
                } else if (!file.endsWith(LOCK)) {
                    Files.deleteIfExists(file);
                }
            }
        }
        Files.deleteIfExists(folder.resolve(LOCK));
        Files.delete(folder);
    }
}
