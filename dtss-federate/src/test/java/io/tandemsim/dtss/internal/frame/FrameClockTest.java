package io.tandemsim.dtss.internal.frame;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FrameClockTest {
    private static final long MILLISECOND = 1_000_000;

    private long now = 123 * MILLISECOND;

    /** Every pause overshoots by a millisecond. */
    private final FrameClock clock = new FrameClock(100, true, () -> now, nanos -> now += nanos + MILLISECOND);

    @Test
    void oversleepingDoesNotAddUp() {
        IntStream.range(0, 1000).forEach(frame -> run(frame, 2));

        assertThat(clock.timing().wallTime()).isEqualTo(Duration.ofMillis(9990 + 1 + 2));
        assertThat(clock.timing().lateFrames()).isZero();
    }

    /** Frame 10 starts at 101 and ends at 126. The next ends at 128, which is late too, and the one after at 130, which is not. */
    @Test
    void aLongFrameMakesLateOnesUntilTheLoopHasCaughtUp() {
        IntStream.range(0, 100).forEach(frame -> run(frame, frame == 10 ? 25 : 2));

        assertThat(clock.timing().lateFrames()).isEqualTo(2);
        assertThat(clock.timing().p99()).isCloseTo(Duration.ofMillis(2), Duration.ofNanos(2000));
        assertThat(clock.timing().longest()).isCloseTo(Duration.ofMillis(25), Duration.ofNanos(25_000));
    }

    private void run(int frame, int millis) {
        clock.begin(frame);
        now += millis * MILLISECOND;
        clock.end(frame);
    }
}
