package io.tandemsim.dtss.internal.frame;

import io.tandemsim.dtss.FrameReport;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.HdrHistogram.Histogram;

/**
 * Times a node's frames, and in real time delays each frame until it is due. Due times are measured from the start of
 * the run, so errors do not add up.
 */
final class FrameClock {
    private static final long SPIN_NANOS = 1_500_000;

    private final double nanosPerFrame;
    private final boolean realTime;
    private final LongSupplier clock;
    private final LongConsumer pause;
    private final Histogram frameTimes = new Histogram(3);
    private long start;
    private long frameStart;
    private long end;
    private long late;

    FrameClock(double rate, boolean realTime) {
        this(rate, realTime, System::nanoTime, FrameClock::pause);
    }

    /** {@code pause} waits for a number of nanoseconds, and may return early or late. */
    FrameClock(double rate, boolean realTime, LongSupplier clock, LongConsumer pause) {
        this.nanosPerFrame = 1e9 / rate;
        this.realTime = realTime;
        this.clock = clock;
        this.pause = pause;
    }

    void begin(long frame) {
        frameStart = clock.getAsLong();
        if (frame == 0) {
            start = frameStart;
        }
        while (realTime
                && frameStart - due(frame) < 0
                && !Thread.currentThread().isInterrupted()) {
            pause.accept(due(frame) - frameStart);
            frameStart = clock.getAsLong();
        }
    }

    void end(long frame) {
        end = clock.getAsLong();
        frameTimes.recordValue(end - frameStart);
        if (realTime && end - due(frame + 1) > 0) {
            late++;
        }
    }

    FrameReport.Timing timing() {
        return new FrameReport.Timing(
                late, Duration.ofNanos(end - start), percentile(50), percentile(90), percentile(99), percentile(100));
    }

    /** Spins for the last part of a wait, because a sleeping thread wakes late, and perhaps on a busy core. */
    private static void pause(long nanos) {
        if (nanos > SPIN_NANOS) {
            LockSupport.parkNanos(nanos - SPIN_NANOS);
        } else {
            Thread.onSpinWait();
        }
    }

    private long due(long frame) {
        return start + Math.round(frame * nanosPerFrame);
    }

    private Duration percentile(double percent) {
        return Duration.ofNanos(frameTimes.getValueAtPercentile(percent));
    }
}
