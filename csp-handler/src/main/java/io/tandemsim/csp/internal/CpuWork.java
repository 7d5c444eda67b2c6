package io.tandemsim.csp.internal;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.function.LongSupplier;

/** Stands in for the work that a real model does at an event. */
public final class CpuWork {
    /** How often a long burn looks whether the run has been stopped. */
    private static final long LONGEST_SPIN_NANOS = 10_000_000;

    private final long nanos;
    private final LongSupplier clock;
    private long burned;

    public CpuWork(Duration cost) {
        this.nanos = cost.toNanos();
        this.clock = nanos == 0 ? () -> 0 : cpuClock();
    }

    /** The thread's own CPU time. On wall time, a federate would get its work done while it was off the core. */
    private static LongSupplier cpuClock() {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        return threads.isCurrentThreadCpuTimeSupported() ? threads::getCurrentThreadCpuTime : System::nanoTime;
    }

    public void burn() {
        if (nanos > 0) {
            long start = clock.getAsLong();
            // Reading the CPU clock is a system call, so most of the time is spent on the wall clock.
            for (long left = nanos;
                    left > 0 && !Thread.currentThread().isInterrupted();
                    left = nanos - (clock.getAsLong() - start)) {
                spin(Math.min(left, LONGEST_SPIN_NANOS));
            }
            burned += nanos;
        }
    }

    private static void spin(long nanos) {
        long start = System.nanoTime();
        while (System.nanoTime() - start < nanos) {
            Thread.onSpinWait();
        }
    }

    /** The nanoseconds asked for so far. */
    public long burned() {
        return burned;
    }
}
