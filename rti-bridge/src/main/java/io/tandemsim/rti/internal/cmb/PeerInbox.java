package io.tandemsim.rti.internal.cmb;

import io.tandemsim.rti.internal.protocol.Message;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * A thread-safe queue in which messages from peers wait for the federate's own thread. It takes messages even before
 * the federate has joined.
 */
public final class PeerInbox {
    /** The messages from one peer. An empty batch means that the peer, an observer, has left. */
    public record Batch(String from, List<Message> messages) {}

    private final Queue<Batch> batches = new ConcurrentLinkedQueue<>();
    private volatile Runnable wake = () -> {};

    void open(Runnable onBatch) {
        wake = onBatch;
    }

    public void put(Batch batch) {
        batches.add(batch);
        wake.run();
    }

    @Nullable
    Batch take() {
        return batches.poll();
    }
}
