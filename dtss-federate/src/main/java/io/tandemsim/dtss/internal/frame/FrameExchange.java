package io.tandemsim.dtss.internal.frame;

import java.util.List;

/** How a node's frames reach the others. No call waits. */
public interface FrameExchange {
    /** {@code wake} is to be run, from any thread, whenever an answer here may have changed. */
    void start(Runnable wake);

    /** Whether the first frame may be sent. */
    boolean isOpen();

    /** Sends each other node its packets, and ends the frame. */
    void send(List<List<byte[]>> packets);

    /** Adds the others' packets and returns true, if all of them have ended the frame. */
    boolean gather(List<byte[]> packets);

    /** Takes its leave, and says whether that is complete. */
    boolean leave();

    /** Whom a frame is waiting for, as far as that is known. Any thread may ask. */
    String awaited();
}
