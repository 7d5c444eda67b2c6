package io.tandemsim.csp.internal.adapter;

import io.tandemsim.csp.FederationException;
import java.time.Duration;

/**
 * Lets a call to a package finish although the calling thread has been interrupted. A package that is left in the middle
 * of a call can give no figures, and most calls are short. One thread uses this at a time.
 */
public final class InterruptGrace {
    private static final Duration GRACE = Duration.ofSeconds(2);

    private boolean interrupted;
    private long deadline;

    /** A call begins. The calls that follow one interrupt share one period of grace. */
    public void beginCall() {
        interrupted &= Thread.currentThread().isInterrupted();
    }

    /** Notes an interrupt, and returns how many nanoseconds the call may still take. */
    public long noteInterrupt() {
        if (!interrupted) {
            interrupted = true;
            deadline = System.nanoTime() + GRACE.toNanos();
        }
        return deadline - System.nanoTime();
    }

    /** Clears any interrupt so that the thread can go on waiting, and throws once the grace is over. */
    public void check() {
        if ((Thread.interrupted() || interrupted) && noteInterrupt() < 0) {
            throw new FederationException("the run was stopped");
        }
    }

    /** Gives the thread its interrupt back, if it has had one. */
    public void restoreInterrupt() {
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
