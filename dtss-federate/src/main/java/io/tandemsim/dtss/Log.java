package io.tandemsim.dtss;

/** Where a run's log goes: the lines of all objects, by frame and then in the world's order. */
public interface Log {
    /** Keeps nothing. */
    Log NONE = (frame, object, text) -> {};

    void add(long frame, String object, String text);
}
