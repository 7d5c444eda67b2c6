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
 * How a federate's part in a remote federation ends. The first bad news wins, and is passed on over every line, so that
 * all survivors name the one who was really lost and not each other.
 */
public final class Fate {
    private final List<Line> lines = new CopyOnWriteArrayList<>();
    private final Set<Runnable> waits = ConcurrentHashMap.newKeySet();
    private volatile @Nullable Ending ending;

    public synchronized void add(Line line) {
        lines.add(line);
        if (ending != null) {
            line.end(ending);
        }
    }

    public synchronized void seal(Ending how) {
        if (ending == null) {
            ending = how;
            lines.forEach(line -> line.end(how));
            waits.forEach(Runnable::run);
        }
    }

    /** Takes the end of a line that the federate cannot do without. */
    public void lineEnded(String who, Ending how) {
        seal(how.asFailureOf(who));
    }

    /** Throws if the federation is over. */
    public void check() {
        Ending how = ending;
        if (how != null) {
            throw how.toException();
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

    /** For a wait inside an {@link Rti} service, which cannot throw the interruption itself. */
    public static AbortedException interrupted() {
        Thread.currentThread().interrupt();
        return new AbortedException("the federate was interrupted");
    }

    public void awaitClosed() {
        lines.forEach(Line::awaitClosed);
    }
}
