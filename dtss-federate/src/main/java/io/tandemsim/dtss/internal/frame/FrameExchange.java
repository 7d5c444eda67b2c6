package io.tandemsim.dtss.internal.frame;

import java.util.List;

/**
 * Carries a node's packets to the other nodes, and theirs to it, one frame at a time. No call waits for a peer.
 *
 * <p>One thread at a time calls it, though not always the same thread. Only {@link #awaited} may be called from any
 * thread.
 */
public interface FrameExchange {
    /**
     * Starts the exchange. It runs {@code wake}, on any thread, whenever the result of {@link #isOpen}, {@link #gather}
     * or {@link #leave} may have changed.
     */
    void start(Runnable wake);

    /** Whether the first frame may be sent. */
    boolean isOpen();

    /** Sends every other node its packets, which are listed by node, and ends this node's frame. */
    void send(List<List<byte[]>> packets);

    /** If every other node has ended the frame, adds their packets to the list and returns true. */
    boolean gather(List<byte[]> packets);

    /** Starts or continues leaving the run, and returns whether this node has left. */
    boolean leave();

    /** Names the nodes or the RTI that the present frame is waiting for. */
    String awaited();
}
