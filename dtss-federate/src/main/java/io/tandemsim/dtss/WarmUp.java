package io.tandemsim.dtss;

import io.tandemsim.dtss.internal.frame.FrameStepper;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/** Frames of a made-up world, which have the JVM compile the loop and its transport before any frame matters. */
final class WarmUp {
    /** In short acts, starting and ending are usual. Compiled code that meets something new is thrown away. */
    private static final int FRAMES_IN_ACT = 250;

    private static final Duration LOOK = Duration.ofMillis(50);
    private static final int MOST_LOOKS = 100;

    private WarmUp() {}

    static List<FrameStepper> acts(int nodes, int self, Tempo tempo) {
        return lengths(tempo)
                .mapToObj(frames -> LoadModel.forWarmUp(nodes, frames))
                .map(world -> new FrameStepper(world, self, new NodePartition(world, self, Operator.NONE, Log.NONE), tempo.realTime()))
                .toList();
    }

    static long exchanges(Tempo tempo) {
        return lengths(tempo).mapToLong(FrameStepper::exchanges).sum();
    }

    /** Waits, for a few seconds at most, until this process is idle. Until then its compiler would take a core from the frames. */
    static void awaitCompiler() {
        Duration used = cpuTime();
        for (int look = 0; look < MOST_LOOKS && !Thread.currentThread().isInterrupted(); look++) {
            Duration before = used;
            LockSupport.parkNanos(LOOK.toNanos());
            used = cpuTime();
            if (used.minus(before).compareTo(LOOK.dividedBy(10)) <= 0) {
                return;
            }
        }
    }

    private static IntStream lengths(Tempo tempo) {
        return IntStream.iterate(tempo.warmUp(), left -> left > 0, left -> left - FRAMES_IN_ACT)
                .map(left -> Math.min(left, FRAMES_IN_ACT));
    }

    private static Duration cpuTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
    }
}
