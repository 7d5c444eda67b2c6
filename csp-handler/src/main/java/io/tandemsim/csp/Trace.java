package io.tandemsim.csp;

import io.tandemsim.ets.Entity;
import io.tandemsim.rti.LogicalTime;

/** Receives what happens in one package's model, in time order. One thread calls it at a time, though not always the same thread. */
public interface Trace {
    /** Keeps nothing. */
    Trace NONE = (time, block, event, entity, peer) -> {};

    /** What can happen to an entity at a block. */
    enum Event {
        /** A source or an assembly made it. */
        CREATE,
        /** It came into the model over a link. */
        RECEIVE,
        /** It joined a queue. */
        QUEUE,
        /** Work on it, or a delay, began. */
        START,
        /** The work or delay ended. */
        FINISH,
        /** It could not leave, because the next block was full. */
        BLOCK,
        /** It left a source for a full block, and was lost. */
        LOST,
        /** It left the model over a link. */
        SEND,
        /** It reached a sink. */
        EXIT
    }

    /** Records an event; {@code peer} is the federate or block on the other side, or empty. */
    void record(LogicalTime time, String block, Event event, Entity entity, String peer);
}
