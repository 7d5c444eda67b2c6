package io.tandemsim.dtss.internal.frame;

import io.tandemsim.dtss.FrameReport;
import java.util.List;

/**
 * The work of one node's objects in the three phases of a frame: increment, publish and gather. No call waits.
 *
 * <p>One thread at a time calls it, though not always the same thread. Only {@link #currentObject} may be called from
 * any thread.
 */
public interface FramePhases {
    /** The number of the frame before frame 0, in which the nodes exchange their initial titles and subscriptions. */
    long SET_UP = -1;

    /** Increments the objects that are due in this frame. */
    void increment(long frame);

    /** Replaces {@link #increment} in the frame after the last, and queues this node's results for every node. */
    void finish(long frame, FrameReport.Timing timing);

    /** Returns the frame's packets for each node, this node included. */
    List<List<byte[]>> publish(long frame);

    /** Reads the frame's packets from every node, this node included, and delivers the issues that are due. */
    void gather(long frame, List<byte[]> packets);

    /** The name of the object that is being incremented, or an empty string between increments. */
    String currentObject();

    /** The results of all nodes. They are complete once the frame after the last has been gathered. */
    FrameReport report();
}
