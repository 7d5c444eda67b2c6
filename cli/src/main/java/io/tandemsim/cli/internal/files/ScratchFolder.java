package io.tandemsim.cli.internal.files;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A folder for files that must not outlive the command. It is removed on close and on Ctrl-C. A process holds a file
 * lock in each of its folders. If the process is killed, the lock is released, and the next command that works in the
 * same place removes the folder.
 */
public final class ScratchFolder implements Closeable {
    private static final String PREFIX = ".tandem-";
    private static final String LOCK = "lock";

    /**
     * This process's own folders, whose locks must not be tested: closing a second channel to a lock file would release
     * the lock.
     */
    private static final Set<Path> OURS = ConcurrentHashMap.newKeySet();

    private final Path folder;
    private final FileChannel lock;
    private final Runnable afterRemoval;
    private final Thread hook = new Thread(this::remove, "tandem-clean-up");
    private Runnable beforeRemoval = () -> {};
    private boolean removed;

    private ScratchFolder(Path parent, Runnable afterRemoval) throws IOException {
        this.afterRemoval = afterRemoval;
        synchronized (OURS) {
            clearAbandoned(parent);
            folder = Files.createTempDirectory(parent, PREFIX);
            OURS.add(folder.getFileName());
        }
        // The file is locked before it gets its real name, so that no other process ever finds a live folder unlocked.
        lock = FileChannel.open(file("new-" + LOCK), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        if (tryLock(lock)) {
            Files.move(file("new-" + LOCK), file(LOCK));
        }
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Makes a scratch folder in the system's temporary directory. */
    public static ScratchFolder temporary() throws IOException {
        return in(Path.of(System.getProperty("java.io.tmpdir")));
    }

    public static ScratchFolder in(Path parent) throws IOException {
        return in(parent, () -> {});
    }

    static ScratchFolder in(Path parent, Runnable afterRemoval) throws IOException {
        return new ScratchFolder(parent, afterRemoval);
    }

    public Path file(String name) {
        return folder.resolve(name);
    }

    /**
     * Sets the action that stops whatever writes to the folder. It runs just before removal, or at once if the folder
     * has been removed.
     */
    public synchronized void beforeRemoval(Runnable stopWriters) {
        beforeRemoval = stopWriters;
        if (removed) {
            stopWriters.run();
        }
    }

    /**
     * File operations that Ctrl-C must not interrupt half way. They run on the caller's thread, which holds this
     * folder's monitor.
     */
    interface Step {
        void run() throws IOException;
    }

    /** Runs a step, or throws if the folder has been removed. Removal waits until the step is over. */
    synchronized void uninterrupted(Step step) throws IOException {
        if (removed) {
            throw new IOException("the run was interrupted");
        }
        step.run();
    }

    @Override
    public void close() {
        remove();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyShuttingDown) {
            // The hook has nothing left to do.
        }
    }

    private synchronized void remove() {
        if (removed) {
            return;
        }
        removed = true;
        beforeRemoval.run();
        try {
            lock.close();
            delete(folder);
        } catch (IOException e) {
            // The folder's lock has been released, so the next command will remove the folder.
        }
        OURS.remove(folder.getFileName());
        afterRemoval.run();
    }

    private static void clearAbandoned(Path parent) throws IOException {
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(parent, PREFIX + "*")) {
            for (Path folder : folders) {
                if (!OURS.contains(folder.getFileName()) && !Files.isSymbolicLink(folder)) {
                    clearIfAbandoned(folder);
                }
            }
        }
    }

    private static void clearIfAbandoned(Path folder) {
        try {
            boolean abandoned;
            try (FileChannel channel = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.WRITE)) {
                abandoned = tryLock(channel);
            }
            if (abandoned) {
                delete(folder);
            }
        } catch (IOException e) {
            // The folder belongs to another user, or another command is removing it.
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
