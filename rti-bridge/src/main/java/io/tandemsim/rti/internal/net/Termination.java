package io.tandemsim.rti.internal.net;

import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.Rti;
import io.tandemsim.rti.internal.thread.Failures;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the first reason why a federate's run ends, sends it on every connection and cancels all waits. Passing the
 * reason on makes all survivors name the federate that was really lost, and not each other. It is thread-safe.
 */
public final class Termination {
    private final List<FrameStream> connections = new CopyOnWriteArrayList<>();
    private final Set<Runnable> waits = ConcurrentHashMap.newKeySet();
    private volatile @Nullable CloseReason closeReason;

    private volatile boolean rtiLost;

    public synchronized void add(FrameStream connection) {
        connections.add(connection);
        if (closeReason != null) {
            connection.end(closeReason);
        }
    }

    public synchronized void terminate(CloseReason reason) {
        if (closeReason == null) {
            closeReason = reason;
            connections.forEach(connection -> connection.end(reason));
            waits.forEach(Runnable::run);
        }
    }

    /** Ends the run because a connection that the federate needs has closed. */
    public void connectionClosed(String party, CloseReason reason) {
        terminate(reason.asFailureOf(party));
    }

    /** Ends the run because the connection to the RTI has closed. */
    public void rtiClosed(String party, CloseReason reason) {
        rtiClosed(party, reason, false);
    }

    /** The same. {@code cutOff} says that the reason is not about this run, which has only lost its connection by it. */
    public synchronized void rtiClosed(String party, CloseReason reason, boolean cutOff) {
        if (closeReason == null) {
            rtiLost = cutOff || reason.kind() == CloseReason.Kind.LOST || reason.kind() == CloseReason.Kind.BYE;
            connectionClosed(party, reason);
        }
    }

    /** Throws if the federation is over. */
    public void check() {
        CloseReason reason = closeReason;
        if (reason != null) {
            throw rtiLost
                    ? new AbortedException(reason.reason(), new ConnectionLostException(reason.reason()))
                    : reason.toException();
        }
    }

    /** Waits for a result, or for the federation to be over. */
    public <T> T await(CompletableFuture<T> future) throws InterruptedException {
        ReadingThread.aboutToWait();
        Runnable cancel = () -> future.cancel(false);
        waits.add(cancel);
        try {
            if (!future.isDone()) {
                check();
            }
            return future.get();
        } catch (CancellationException e) {
            check();
            throw e;
        } catch (ExecutionException e) {
            throw Failures.unchecked(e);
        } finally {
            waits.remove(cancel);
        }
    }

    /**
     * The exception for an interrupted wait inside an {@link Rti} service, which cannot throw
     * {@link InterruptedException}.
     */
    public static AbortedException interrupted() {
        Thread.currentThread().interrupt();
        return new AbortedException("the federate was interrupted");
    }

    public void awaitClosed() {
        connections.forEach(FrameStream::awaitClosed);
    }
}
