package io.tandemsim.cspe.internal.executive;

/** Events that wait their turn. Only the thread that is running the executive uses a queue. */
public interface EventQueue {
    int size();

    void add(Event event);

    /** Removes the event whose turn it is. The queue must not be empty. */
    Event remove();
}
