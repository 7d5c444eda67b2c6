package io.tandemsim.rti.internal.net;

import java.io.IOException;
import java.time.Duration;
import java.util.function.Consumer;

/** An ordered exchange of frames with one other party: a whole connection, or one of several streams that share a connection. */
public interface FrameStream {
    /**
     * Handles what a connection receives. {@link #onHeartbeat} runs on the connection's writer thread, {@link #missing}
     * and {@link #back} on a timer that must not be held up, and the other methods on the reading thread. None may wait for another federate.
     */
    interface Receiver {
        void frame(FrameInput frame) throws IOException;

        /** Every frame that has come so far has been handed over. */
        default void caughtUp() {}

        /** How long to spin for the next frame before sleeping until it comes. Spinning occupies a core. */
        default Duration polling() {
            return Duration.ZERO;
        }

        /** Lets the receiver add frames to an outgoing heartbeat. */
        default void onHeartbeat(FrameOutput out) {}

        /** Nothing has been heard for so long, and the other end will be awaited for {@code left} more. It is said again every minute. */
        default void missing(Duration silence, Duration left) {}

        /** The other end, which was {@link #missing}, has been heard again. */
        default void back() {}

        /** The connection has ended, and not by {@link FrameStream#end}. */
        void ended(CloseReason closeReason);
    }

    /** Begins to hand what comes to the receiver. {@code peer} names the other end. */
    void start(String peer, Receiver receiver);

    /** Sends frames with one write, without blocking. On a stream that has ended it does nothing. */
    void send(Consumer<FrameOutput> frames);

    /** Back-pressure: waits while the other end has fallen far behind. A receiver must not call it. */
    void awaitRoom() throws InterruptedException;

    /** Whether much that was sent on this stream still waits to be written. */
    boolean isBackedUp();

    /** Sends the reason, and ends the stream. It does not wait. */
    void end(CloseReason closeReason);

    /** Waits, after {@link #end}, for a second at most. */
    void awaitClosed();

    /** The bytes of all frames sent, before any encryption. */
    long bytesSent();

    long bytesReceived();

    /** The connection over which the frames go. */
    FramedConnection carrier();
}
