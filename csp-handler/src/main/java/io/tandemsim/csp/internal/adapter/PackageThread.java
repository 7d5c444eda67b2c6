package io.tandemsim.csp.internal.adapter;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.FederationException;
import io.tandemsim.rti.internal.thread.Daemons;
import java.lang.reflect.InvocationTargetException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Runs all calls to one package on one thread, each with a timeout. Some packages, such as COM servers, must stay on one thread. A
 * package that hangs is abandoned: no Java thread can be killed, but this one does not keep the JVM alive.
 */
public final class PackageThread implements AutoCloseable {
    private static final int FRAMES_SHOWN = 6;
    private static final int CHECKS_IN_A_TIMEOUT = 8;

    /** A way to wait for a call's answer. */
    private interface Wait<T> {
        T answer(Future<T> call) throws ExecutionException, InterruptedException, TimeoutException;
    }

    private final Thread thread;
    private final BlockingQueue<Runnable> calls = new LinkedBlockingQueue<>();
    private final ClassLoader loader;
    private final Duration timeout;
    private final RecentLines output;
    private final InterruptGrace grace = new InterruptGrace();
    private volatile boolean abandoned;

    /** {@code output} is told where the package was when it threw or hung. */
    public PackageThread(String name, ClassLoader loader, Duration timeout, RecentLines output) {
        this.loader = loader;
        this.timeout = timeout;
        this.output = output;
        this.thread = Daemons.create(name, this::serve);
        thread.setContextClassLoader(loader);
        thread.start();
    }

    /** Runs code on the thread. Whatever it throws, and its taking too long, comes as a {@link FederationException}. */
    public <T> T call(Callable<T> code) {
        return call(code, timeout);
    }

    /**
     * Runs code as {@link #call} does, but waits for as long as the thread, or a thread that it has started, is computing.
     *
     * @param stillComputing is told now and then how long the call has lasted, once that is longer than the timeout
     */
    public <T> T compute(Callable<T> code, Consumer<Duration> stillComputing) {
        return call(code, timeout, call -> awaitWhileComputing(call, stillComputing));
    }

    public void run(Runnable code) {
        call(Executors.callable(code, true));
    }

    /** The innermost line of the package's own code that the thread is running. */
    public Optional<StackTraceElement> position() {
        return ownFrames(thread.getStackTrace())
                .filter(frame -> frame.getModuleName() == null)
                .findFirst();
    }

    /** Runs the package's last code, unless the thread is stuck. It is given little time, and may fail. */
    public void runLast(Runnable code) {
        try {
            if (!abandoned) {
                call(Executors.callable(code, true), Collections.min(List.of(timeout, Duration.ofSeconds(5))));
            }
        } finally {
            close();
        }
    }

    @Override
    public void close() {
        abandoned = true;
        thread.interrupt();
    }

    private <T> T call(Callable<T> code, Duration limit) {
        return call(code, limit, call -> call.get(limit.toNanos(), TimeUnit.NANOSECONDS));
    }

    private <T> T call(Callable<T> code, Duration limit, Wait<T> wait) {
        if (abandoned) {
            throw new FederationException("its package is no longer running");
        }
        FutureTask<T> task = new FutureTask<>(code);
        calls.add(task);
        try {
            return answer(task, wait);
        } catch (ExecutionException e) {
            throw explained(
                    e.getCause() instanceof InvocationTargetException wrapped
                            ? wrapped.getTargetException()
                            : requireNonNull(e.getCause()));
        } catch (TimeoutException e) {
            // The trace that matters is that of the thread which hangs, not of this one.
            e.setStackTrace(thread.getStackTrace());
            show(e.getStackTrace());
            close();
            throw new FederationException(CommonSettings.noAnswer(limit), e);
        } catch (InterruptedException e) {
            close();
            Thread.currentThread().interrupt();
            throw new FederationException("the run was stopped", e);
        }
    }

    private <T> T answer(Future<T> call, Wait<T> wait)
            throws ExecutionException, InterruptedException, TimeoutException {
        grace.beginCall();
        try {
            return wait.answer(call);
        } catch (InterruptedException stopped) {
            try {
                return call.get(grace.noteInterrupt(), TimeUnit.NANOSECONDS);
            } catch (TimeoutException stillBusy) {
                throw stopped;
            } finally {
                grace.restoreInterrupt();
            }
        }
    }

    /** Processor time is measured only once a call has proved slow, so a quick call costs nothing more. */
    private <T> T awaitWhileComputing(Future<T> call, Consumer<Duration> stillComputing)
            throws ExecutionException, InterruptedException, TimeoutException {
        LongCall watch = new LongCall(timeout, stillComputing);
        ProcessorUse activity = null;
        while (true) {
            try {
                return call.get(timeout.toNanos() / CHECKS_IN_A_TIMEOUT, TimeUnit.NANOSECONDS);
            } catch (TimeoutException slow) {
                if (activity == null) {
                    activity = ThreadActivity.watch(loader);
                } else if (activity.hasComputed()) {
                    watch.worked();
                } else if (watch.isHung()) {
                    throw slow;
                }
            }
        }
    }

    private FederationException explained(Throwable thrown) {
        if (thrown instanceof FederationException own) {
            return own;
        }
        show(thrown.getStackTrace());
        return new FederationException(RecentLines.printable(thrown.toString()), thrown);
    }

    private void show(StackTraceElement[] frames) {
        ownFrames(frames).limit(FRAMES_SHOWN).forEach(frame -> output.add("at " + frame));
    }

    private static Stream<StackTraceElement> ownFrames(StackTraceElement[] frames) {
        return Stream.of(frames).takeWhile(frame -> !frame.getClassName().startsWith("io.tandemsim.csp.internal"));
    }

    private void serve() {
        try {
            while (!abandoned) {
                calls.take().run();
            }
        } catch (InterruptedException closed) {
            // That is how the thread is ended.
        }
    }
}
