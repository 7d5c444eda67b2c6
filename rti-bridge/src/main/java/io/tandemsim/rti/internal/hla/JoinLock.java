package io.tandemsim.rti.internal.hla;

import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.internal.thread.Daemons;
import io.tandemsim.rti.internal.thread.Uninterruptibly;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;

/**
 * A file lock that lets one user's federates on one host create, join and set up a federation one at a time. Portico
 * has no central server, so two federates that join at once would each create a federation of their own.
 */
final class JoinLock {
    /** Closing any channel to a file releases all of a process's locks on it, so threads take turns too. */
    private static final ReentrantLock IN_THIS_JVM = new ReentrantLock(true);

    private static final Duration POLL_INTERVAL = Duration.ofMillis(50);
    private static final Duration FIRST_REMINDER = Duration.ofSeconds(5);

    private final String federation;
    private final Path file;
    private final Duration maxWait;
    private final Consumer<String> log;
    private boolean warned;

    JoinLock(String federation, Duration maxWait, Consumer<String> log) {
        this.federation = federation;
        this.file = fileOf(federation);
        this.maxWait = maxWait;
        this.log = log;
    }

    static Path fileOf(String federation) {
        int key = Objects.hash(System.getProperty("user.name"), federation);
        return Path.of(System.getProperty("java.io.tmpdir"), "tandem-" + Integer.toHexString(key) + ".lock");
    }

    /**
     * Runs an action in this federate's turn. The user is told of a long wait for that turn.
     *
     * @throws AbortedException if the turn does not come in time, or the thread is interrupted while it waits
     */
    void runExclusively(Runnable action) {
        long start = System.nanoTime();
        for (Duration reminder = FIRST_REMINDER; !tryToRun(action); ) {
            Duration waited = Duration.ofNanos(System.nanoTime() - start);
            String awaited = "another federate on this machine to finish joining federation '" + federation + "'";
            if (Thread.currentThread().isInterrupted()) {
                throw new AbortedException("stopped while waiting for " + awaited);
            }
            if (waited.compareTo(maxWait) >= 0) {
                throw new AbortedException("gave up after " + waited.toSeconds() + " s waiting for " + awaited
                        + ". If it hangs, end the process that has locked " + file
                        + ". If it is only slow, raise --wait");
            }
            if (waited.compareTo(reminder) >= 0) {
                log.accept(
                        "waiting for " + awaited + ", since federates must join one at a time. It has locked " + file);
                reminder = reminder.multipliedBy(4);
            }
        }
    }

    /** Runs an action if the turn comes within a few seconds, and otherwise leaves it undone. */
    void runIfSoonFree(Runnable action) {
        long start = System.nanoTime();
        boolean done = tryToRun(action);
        while (!done
                && System.nanoTime() - start < FIRST_REMINDER.toNanos()
                && !Thread.currentThread().isInterrupted()) {
            done = tryToRun(action);
        }
    }

    /** Runs the action if the lock is free, and otherwise pauses. */
    private boolean tryToRun(Runnable action) {
        if (!Uninterruptibly.await(POLL_INTERVAL, nanos -> IN_THIS_JVM.tryLock(nanos, TimeUnit.NANOSECONDS))) {
            return false;
        }
        FileChannel channel = null;
        try {
            boolean free;
            try {
                channel = FileChannel.open(
                        file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
                free = channel.tryLock() != null;
            } catch (OverlappingFileLockException heldInThisJvm) {
                free = false;
            } catch (IOException e) {
                warnOfNoLock(e);
                free = true;
            }
            if (free) {
                action.run();
                return true;
            }
        } finally {
            if (channel != null) {
                Daemons.closeQuietly(channel);
            }
            IN_THIS_JVM.unlock();
        }
        LockSupport.parkNanos(POLL_INTERVAL.toNanos());
        return false;
    }

    private void warnOfNoLock(IOException cause) {
        if (!warned) {
            warned = true;
            log.accept("warning: cannot lock " + file + " (" + cause
                    + "), so start the federates on this machine one after" + " another");
        }
    }
}
