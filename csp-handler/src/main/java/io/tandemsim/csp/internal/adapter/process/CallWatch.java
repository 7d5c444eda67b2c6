package io.tandemsim.csp.internal.adapter.process;

import io.tandemsim.csp.internal.adapter.CommonSettings;
import io.tandemsim.csp.internal.adapter.LongCall;
import io.tandemsim.csp.internal.adapter.ProcessorUse;
import io.tandemsim.ets.Federate;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a program that has not answered counts as hung: once it has been silent, and its processes idle, for a whole timeout. A
 * program with no timeout, which may be at a breakpoint, never does. The user is told of every long wait.
 */
final class CallWatch {
    private static final int SAMPLES_IN_A_TIMEOUT = 8;

    /** A program that wakes now and then to see whether it may go on uses less than this share of a processor. */
    private static final double LEAST_SHARE = 0.02;

    private static final Duration FIRST_REMINDER = Duration.ofMinutes(1);

    private final Federate federate;
    private final Optional<Duration> timeout;
    private final Supplier<Map<Long, Long>> processorTimes;
    private final long sampleInterval;
    private LongCall call;
    private long sampledAt;
    private @Nullable ProcessorUse use;

    /** {@code processorTimes} gives the nanoseconds that each of the program's processes has used, by process id. */
    CallWatch(Federate federate, Optional<Duration> timeout, Supplier<Map<Long, Long>> processorTimes) {
        this.federate = federate;
        this.timeout = timeout;
        this.processorTimes = processorTimes;
        this.sampleInterval = timeout.orElse(FIRST_REMINDER).toNanos() / SAMPLES_IN_A_TIMEOUT;
        this.call = new LongCall(FIRST_REMINDER, lasted -> {});
    }

    /** A call begins. {@code where} says what the program is to do, as in "before time 5". */
    void begin(Supplier<String> where) {
        call = new LongCall(timeout.orElse(FIRST_REMINDER), lasted -> report(lasted, where.get()));
        sampledAt = System.nanoTime();
        use = null;
    }

    /** The program has said that it is working. */
    void worked() {
        call.worked();
    }

    /** To be asked several times a second. Processor time is measured only once a call has proved slow. */
    boolean isHung() {
        long elapsed = System.nanoTime() - sampledAt;
        if (elapsed < sampleInterval) {
            return false;
        }
        sampledAt += elapsed;
        ProcessorUse sampled = use;
        if (sampled == null) {
            use = new ProcessorUse(processorTimes, LEAST_SHARE);
        }
        if (timeout.isEmpty() || (sampled != null && sampled.hasComputed())) {
            call.worked();
        }
        return sampled != null && call.isHung();
    }

    private void report(Duration lasted, String where) {
        if (timeout.isPresent()) {
            CommonSettings.warnStillComputing(federate, lasted, where);
        } else {
            federate.settings()
                    .warn(federate.name() + " has not answered for " + lasted.toSeconds() + " s, " + where
                            + ". You started it yourself, so Tandem goes on waiting");
        }
    }
}
