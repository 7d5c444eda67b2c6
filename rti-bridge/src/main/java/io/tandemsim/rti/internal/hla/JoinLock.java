package io.tandemsim.rti.internal.hla;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * A file lock that lets one user's federates on one host create, join and set up a federation one at a time. Portico
 * has no central server, so two federates that join at once would each create a federation of their own.
 */
final class JoinLock {
    private JoinLock() {}

    static synchronized void runExclusively(String federation, Runnable action) {
        String name =
                "tandem-" + Integer.toHexString(Objects.hash(System.getProperty("user.name"), federation)) + ".lock";
        Optional<FileChannel> lock = lock(Path.of(System.getProperty("java.io.tmpdir"), name));
        try {
            action.run();
        } finally {
            lock.ifPresent(JoinLock::release);
        }
    }

    /**
     * Takes the lock if it can. If it cannot, the user must start federates one after another, as is needed across
     * hosts.
     */
    private static Optional<FileChannel> lock(Path file) {
        FileChannel channel = null;
        try {
            channel = FileChannel.open(
                    file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
            // The wait is bounded, since the holder may be frozen.
            for (int tries = 0; tries < 2400 && channel.tryLock() == null; tries++) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
            }
            return Optional.of(channel);
        } catch (IOException e) {
            return Optional.ofNullable(channel);
        }
    }

    private static void release(FileChannel channel) {
        try {
            channel.close();
        } catch (IOException e) {
            // The lock is released when the process ends.
        }
    }
}
