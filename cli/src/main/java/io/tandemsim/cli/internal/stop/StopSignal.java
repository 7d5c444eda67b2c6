package io.tandemsim.cli.internal.stop;

import io.tandemsim.rti.internal.thread.Uninterruptibly;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns Ctrl-C, SIGTERM and SIGHUP into an interrupt of the command's thread, and keeps the JVM alive while the command
 * saves what it has. A command that does not react is cut off, so these signals always end the process.
 */
public final class StopSignal {
    /** How long a command that has asked for no delay is given. */
    private static final Duration USUAL_DELAY = Duration.ofSeconds(2);

    /** How long a run is given to stop its federates and gather their figures. */
    private static final Duration WHILE_RUNNING = Duration.ofSeconds(20);

    /** Writing a very large trace takes minutes. */
    private static final Duration WHILE_SAVING = Duration.ofHours(1);

    private static final Duration POLL_INTERVAL = Duration.ofMillis(100);
    private static final Duration UNANNOUNCED_DELAY = Duration.ofSeconds(1);

    private static final List<Duration> DELAYS = new CopyOnWriteArrayList<>();
    private static final CountDownLatch COMMAND_ENDED = new CountDownLatch(1);
    private static volatile @Nullable String reason;
    private static volatile long delaysChangedAt = System.nanoTime();

    /** A request that the process live on for a while after a signal. Closing it withdraws the request. */
    public static final class Delay implements AutoCloseable {
        private final Duration length;

        private Delay(Duration length) {
            this.length = length;
            DELAYS.add(length);
        }

        @Override
        public void close() {
            delaysChangedAt = System.nanoTime();
            DELAYS.remove(length);
        }
    }

    private StopSignal() {}

    /** Runs this process's command, and then ends the process. After a signal, the exit status is the signal's. */
    public static void runAndExit(IntSupplier command, PrintWriter err) {
        Thread thread = Thread.currentThread();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(thread, err), "tandem-stop"));
        int status;
        try {
            status = command.getAsInt();
        } finally {
            COMMAND_ENDED.countDown();
        }
        if (reason == null) {
            System.exit(status);
        }
    }

    /** Stops the command as a signal would. This does not return. */
    public static void raise() {
        reason = "the run was stopped";
        System.exit(1);
    }

    /** Says what has stopped the command, if anything has. */
    public static Optional<String> reason() {
        return Optional.ofNullable(reason);
    }

    public static Delay whileRunning() {
        return new Delay(WHILE_RUNNING);
    }

    public static Delay whileSaving() {
        return new Delay(WHILE_SAVING);
    }

    private static void stop(Thread command, PrintWriter err) {
        if (COMMAND_ENDED.getCount() == 0) {
            return;
        }
        Optional<String> signal = signalName();
        if (signal.isPresent()) {
            reason = "the run was stopped by " + signal.get().replace("SIGINT", "Ctrl-C");
        } else if (reason == null) {
            reason = "the run was stopped, because a model or a library called System.exit";
        }
        delaysChangedAt = System.nanoTime();
        command.interrupt();
        if (!awaitEnd(UNANNOUNCED_DELAY) && !DELAYS.isEmpty()) {
            err.println(System.lineSeparator() + "Stopping, and saving what there is...");
        }
        boolean ended = false;
        while (!ended && System.nanoTime() - delaysChangedAt < longestDelay().toNanos()) {
            ended = awaitEnd(POLL_INTERVAL);
        }
        if (signal.isEmpty()) {
            // A model's System.exit(0) must not pass for a run that has succeeded.
            Runtime.getRuntime().halt(1);
        }
    }

    private static boolean awaitEnd(Duration limit) {
        return Uninterruptibly.await(limit, nanos -> COMMAND_ENDED.await(nanos, TimeUnit.NANOSECONDS));
    }

    private static Duration longestDelay() {
        return DELAYS.stream().max(Comparator.naturalOrder()).orElse(USUAL_DELAY);
    }

    /** Java tells a shutdown hook nothing, but names the thread that handles a signal after that signal. */
    private static Optional<String> signalName() {
        return Thread.getAllStackTraces().keySet().stream()
                .map(Thread::getName)
                .filter(name -> name.matches("SIG[A-Z]+ handler"))
                .map(name -> name.substring(0, name.indexOf(' ')))
                .findFirst();
    }
}
