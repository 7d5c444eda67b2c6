package io.tandemsim.rti.internal.net;

import java.util.concurrent.atomic.AtomicLong;

/**
 * The thread that reads a connection. It can run a task inline to act on what it has just read, which saves waking
 * another thread for every grant. If the task turns out to be long, or needs an answer, a new thread takes over the
 * reading.
 */
public final class ReadingThread extends Thread {
    private static final long READING = 0;
    private static final long REPLACED = -1;

    /** The number of the task that is running inline, or one of the two states above. */
    private final AtomicLong inlineTask = new AtomicLong(READING);

    private final Runnable replace;
    private long tasksRun;
    private long taskAtLastCheck = READING;

    ReadingThread(String name, Runnable read, Runnable replace) {
        super(read, "tandem-read-" + name);
        this.replace = replace;
        setDaemon(true);
    }

    /**
     * Runs the work if this is a reading thread, and returns whether it did. A receiver may call this only once it has
     * caught up, since another thread may be reading by the time that this returns.
     */
    public static boolean runInline(Runnable work) {
        if (!(Thread.currentThread() instanceof ReadingThread reader)) {
            return false;
        }
        long number = ++reader.tasksRun;
        if (!reader.inlineTask.compareAndSet(READING, number)) {
            return false;
        }
        work.run();
        reader.inlineTask.compareAndSet(number, READING);
        return true;
    }

    /**
     * Hands the reading over to a new thread, if this is a reading thread. Call it before any wait, since what is
     * awaited may have to be read first.
     */
    static void aboutToWait() {
        if (Thread.currentThread() instanceof ReadingThread reader) {
            reader.handOverReading(reader.inlineTask.get());
        }
    }

    /** Replaces the thread if it is still running the same inline task as at the last check. */
    void check() {
        long current = inlineTask.get();
        if (current == taskAtLastCheck) {
            handOverReading(current);
        }
        taskAtLastCheck = current;
    }

    /** Notes that the connection has ended, so there is no reading to hand over and no more tasks run inline. */
    void retire() {
        inlineTask.set(REPLACED);
    }

    boolean isReplaced() {
        return inlineTask.get() == REPLACED;
    }

    private void handOverReading(long number) {
        if (number > 0 && inlineTask.compareAndSet(number, REPLACED)) {
            replace.run();
        }
    }
}
