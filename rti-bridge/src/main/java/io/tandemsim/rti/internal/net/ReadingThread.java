package io.tandemsim.rti.internal.net;

import java.util.concurrent.atomic.AtomicLong;

/**
 * The thread that reads a line. It can be borrowed to act on what it has just read, which saves waking another thread
 * for every grant. If the work turns out to be long, or needs an answer, a new thread takes over the reading.
 */
public final class ReadingThread extends Thread {
    private static final long READING = 0;
    private static final long REPLACED = -1;

    /** The number of the loan that is running, or one of the two states above. */
    private final AtomicLong loan = new AtomicLong(READING);

    private final Runnable replace;
    private long loans;
    private long loanAtLastCheck = READING;

    ReadingThread(String name, Runnable read, Runnable replace) {
        super(read, "tandem-read-" + name);
        this.replace = replace;
        setDaemon(true);
    }

    /**
     * Runs the work if this is a reading thread, and says whether it was. A receiver may lead here only when it has
     * caught up, since another thread may be reading by the time that this returns.
     */
    public static boolean borrow(Runnable work) {
        if (!(Thread.currentThread() instanceof ReadingThread reader)) {
            return false;
        }
        long number = ++reader.loans;
        if (!reader.loan.compareAndSet(READING, number)) {
            return false;
        }
        work.run();
        reader.loan.compareAndSet(number, READING);
        return true;
    }

    /** To be called before waiting for anything, since what is awaited may have to be read first. */
    public static void aboutToWait() {
        if (Thread.currentThread() instanceof ReadingThread reader) {
            reader.recall(reader.loan.get());
        }
    }

    /** Replaces the thread if it is still on the loan that it was on at the last check. */
    void check() {
        long current = loan.get();
        if (current == loanAtLastCheck) {
            recall(current);
        }
        loanAtLastCheck = current;
    }

    /** The line has ended, so there is nothing to take over, and no more loans. */
    void retire() {
        loan.set(REPLACED);
    }

    boolean isReplaced() {
        return loan.get() == REPLACED;
    }

    private void recall(long number) {
        if (number > 0 && loan.compareAndSet(number, REPLACED)) {
            replace.run();
        }
    }
}
