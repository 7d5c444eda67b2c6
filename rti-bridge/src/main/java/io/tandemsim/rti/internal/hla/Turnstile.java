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
 * Lets one user's federates on one host create, join and set up a federation one at a time. Portico has no centre, and two that
 * come together each found a federation of their own.
 */
final class Turnstile {
    private Turnstile() {}

    static synchronized void pass(String federation, Runnable entry) {
        String name =
                "tandem-" + Integer.toHexString(Objects.hash(System.getProperty("user.name"), federation)) + ".lock";
        Optional<FileChannel> lock = lock(Path.of(System.getProperty("java.io.tmpdir"), name));
        try {
            entry.run();
        } finally {
            lock.ifPresent(Turnstile::release);
        }
    }

    /** Without a lock, federates must be started one after another, as they must be across hosts. */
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
            // The lock goes with the process.
        }
    }
}
