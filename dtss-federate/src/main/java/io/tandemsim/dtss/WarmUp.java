package io.tandemsim.dtss;

import io.tandemsim.dtss.internal.frame.FrameStepper;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/**
 * Untimed frames of synthetic worlds, which make the JVM compile the frame loop and its transport before the real run.
 */
final class WarmUp {
    /**
     * The warm-up is many short worlds, so that the compiler also sees a world start and end. The JVM discards compiled
     * code that takes a path it has not seen before.
     */
    private static final int FRAMES_PER_WORLD = 250;

    private static final Duration POLL_INTERVAL = Duration.ofMillis(50);
    private static final int MOST_POLLS = 100;

    private WarmUp() {}

    static List<FrameStepper> steppers(int nodes, int self, Tempo tempo) {
        return lengths(tempo)
                .mapToObj(frames -> LoadModel.forWarmUp(nodes, frames))
                .map(world -> new FrameStepper(
                        world, self, new NodePartition(world, self, Operator.NONE, Log.NONE), tempo.realTime()))
                .toList();
    }

    static long exchanges(Tempo tempo) {
        return lengths(tempo).mapToLong(FrameStepper::exchanges).sum();
    }

    /**
     * Waits until this process is idle, for a few seconds at most, so that the JIT compiler does not take a core from
     * the timed frames.
     */
    static void awaitCompiler() {
        Duration used = cpuTime();
        for (int poll = 0; poll < MOST_POLLS && !Thread.currentThread().isInterrupted(); poll++) {
            Duration before = used;
            LockSupport.parkNanos(POLL_INTERVAL.toNanos());
            used = cpuTime();
            if (used.minus(before).compareTo(POLL_INTERVAL.dividedBy(10)) <= 0) {
                return;
            }
        }
    }

    private static IntStream lengths(Tempo tempo) {
        return IntStream.iterate(tempo.warmUp(), left -> left > 0, left -> left - FRAMES_PER_WORLD)
                .map(left -> Math.min(left, FRAMES_PER_WORLD));
    }

    private static Duration cpuTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
    }
}
