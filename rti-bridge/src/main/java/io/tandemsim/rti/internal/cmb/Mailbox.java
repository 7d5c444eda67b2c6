package io.tandemsim.rti.internal.cmb;

import io.tandemsim.rti.internal.protocol.Message;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** Where messages from peers wait for a federate's own thread. It can take them before the federate has joined. */
public final class Mailbox {
    /** A batch from one peer. An empty one says that the peer, an observer, has gone. */
    public record Letter(String from, List<Message> messages) {}

    private final Queue<Letter> letters = new ConcurrentLinkedQueue<>();
    private volatile Runnable wake = () -> {};

    void open(Runnable onLetter) {
        wake = onLetter;
    }

    public void put(Letter letter) {
        letters.add(letter);
        wake.run();
    }

    @Nullable
    Letter take() {
        return letters.poll();
    }
}
