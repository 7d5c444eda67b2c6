package io.tandemsim.dtss;

/**
 * Receives a run's log: the lines of all objects, by frame and then in the world's order. Only the first node calls it,
 * from one thread at a time, though not always the same thread.
 */
public interface Log {
    /** A log that discards every line. */
    Log NONE = (frame, object, text) -> {};

    void add(long frame, String object, String text);
}
