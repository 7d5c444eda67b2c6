package io.tandemsim.csp.internal.adapter;

import java.time.Duration;
import java.util.function.Consumer;

/**
 * The watch on one call to a package. The package counts as hung once it has shown no sign of work for a whole timeout. One that works
 * for longer is reported after 1, 2, 4, 8 and so on timeouts, so that an endless loop is never silent.
 */
public final class LongCall {
    private final long timeout;
    private final Consumer<Duration> stillWorking;
    private final long began = System.nanoTime();
    private long lastWorked = began;
    private long nextReport;

    /** {@code stillWorking} is told how long the call has lasted. */
    public LongCall(Duration timeout, Consumer<Duration> stillWorking) {
        this.timeout = timeout.toNanos();
        this.stillWorking = stillWorking;
        this.nextReport = this.timeout;
    }

    /** Notes that the package has just been seen to work. */
    public void worked() {
        lastWorked = System.nanoTime();
        if (lastWorked - began >= nextReport) {
            stillWorking.accept(Duration.ofNanos(nextReport));
            nextReport *= 2;
        }
    }

    /** For how many nanoseconds the package has shown no sign of work. */
    public long idleNanos() {
        return System.nanoTime() - lastWorked;
    }

    public boolean isHung() {
        return idleNanos() > timeout;
    }
}
