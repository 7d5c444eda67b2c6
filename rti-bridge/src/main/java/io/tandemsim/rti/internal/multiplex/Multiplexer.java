package io.tandemsim.rti.internal.multiplex;

import io.tandemsim.rti.internal.net.CloseReason;
import io.tandemsim.rti.internal.net.FrameInput;
import io.tandemsim.rti.internal.net.FrameOutput;
import io.tandemsim.rti.internal.net.FrameStream;
import io.tandemsim.rti.internal.net.FramedConnection;
import java.io.IOException;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A connection's main stream, beside which the RTI can open numbered {@link Substream}s. They share the connection's heartbeats, encryption
 * and resuming, and end with it. Until one is opened, the connection carries only what it would without this class.
 */
public final class Multiplexer implements FrameStream {
    /** The frames that follow belong to the stream of this number. */
    static final int SWITCH = 6;

    static final int OPEN = 7;
    static final int CLOSE = 8;
    static final int MAIN = 0;

    /** Far more than an RTI opens at once. */
    private static final int MOST_SUBSTREAMS = 4096;

    private final FramedConnection connection;
    private final Optional<Consumer<Substream>> opened;
    private final Map<Integer, Substream> substreams = new ConcurrentHashMap<>();
    private volatile @Nullable CloseReason closeReason;

    /** {@code opened} takes the streams that the other end opens, on the reading thread. Without it, that end may open none. */
    public Multiplexer(FramedConnection connection, Optional<Consumer<Substream>> opened) {
        this.connection = connection;
        this.opened = opened;
    }

    /** Makes a stream with a positive number that is not in use. The other end learns of it when it is started. */
    public Substream open(int number) {
        return add(new Substream(this, number, true));
    }

    @Override
    public void start(String peer, Receiver receiver) {
        connection.start(peer, new Demultiplexer(receiver));
    }

    @Override
    public void send(Consumer<FrameOutput> frames) {
        connection.send(frames);
    }

    @Override
    public void awaitRoom() throws InterruptedException {
        connection.awaitRoom();
    }

    @Override
    public boolean isBackedUp() {
        return connection.isBackedUp();
    }

    @Override
    public void end(CloseReason reason) {
        connection.end(reason);
        endSubstreams(reason);
    }

    @Override
    public void awaitClosed() {
        connection.awaitClosed();
    }

    @Override
    public long bytesSent() {
        return connection.bytesSent();
    }

    @Override
    public long bytesReceived() {
        return connection.bytesReceived();
    }

    @Override
    public FramedConnection carrier() {
        return connection;
    }

    int substreams() {
        return substreams.size();
    }

    void forget(Substream stream) {
        substreams.remove(stream.number(), stream);
    }

    private Substream add(Substream stream) {
        substreams.put(stream.number(), stream);
        CloseReason reason = closeReason;
        if (reason != null) {
            stream.endWithCarrier(reason);
        }
        return stream;
    }

    private void endSubstreams(CloseReason reason) {
        if (closeReason == null) {
            closeReason = reason;
        }
        substreams.values().forEach(stream -> stream.endWithCarrier(reason));
    }

    private final class Demultiplexer implements Receiver {
        private final Receiver main;

        /** The streams that have had frames since they last caught up. A reading thread that has been replaced may still take from it. */
        private final Queue<Substream> behind = new ConcurrentLinkedQueue<>();

        private boolean onMain = true;

        /** Null if the frames are for a stream that this end has just ended. */
        private @Nullable Substream current;

        Demultiplexer(Receiver main) {
            this.main = main;
        }

        @Override
        public void frame(FrameInput frame) throws IOException {
            switch (frame.type()) {
                case SWITCH -> switchTo(frame.int32());
                case OPEN -> accept(frame.int32());
                case CLOSE -> {
                    Substream stream = substreams.get(frame.int32());
                    CloseReason reason = CloseReason.read(frame);
                    if (stream != null) {
                        stream.endedByPeer(reason);
                    }
                }
                default -> {
                    if (onMain) {
                        main.frame(frame);
                    } else if (current != null) {
                        current.receive(frame);
                    }
                }
            }
        }

        private void switchTo(int number) {
            if (current != null) {
                behind.add(current);
            }
            onMain = number == MAIN;
            current = substreams.get(number);
        }

        private void accept(int number) throws ProtocolException {
            if (opened.isEmpty()
                    || number <= MAIN
                    || substreams.containsKey(number)
                    || substreams() >= MOST_SUBSTREAMS) {
                throw new ProtocolException("it may not open stream " + number);
            }
            opened.get().accept(add(new Substream(Multiplexer.this, number, false)));
        }

        @Override
        public void caughtUp() {
            for (Substream stream = behind.poll(); stream != null; stream = behind.poll()) {
                stream.caughtUp();
            }
            main.caughtUp();
        }

        @Override
        public Duration polling() {
            return main.polling();
        }

        @Override
        public void onHeartbeat(FrameOutput out) {
            main.onHeartbeat(out);
            substreams.values().forEach(stream -> stream.onHeartbeat(out));
        }

        @Override
        public void missing(Duration silence, Duration left) {
            main.missing(silence, left);
        }

        @Override
        public void back() {
            main.back();
        }

        @Override
        public void ended(CloseReason reason) {
            endSubstreams(reason);
            main.ended(reason);
        }
    }
}
