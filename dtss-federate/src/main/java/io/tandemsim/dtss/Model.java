package io.tandemsim.dtss;

/**
 * The behaviour of an object. It learns of others only through its pigeon holes, and so runs the same on any node. It is
 * called by one thread at a time, though not always the same one.
 *
 * <p>A class that a scenario names has a public constructor that takes a {@link Context}.
 */
public interface Model {
    /** Moves the object on. It is called in each of its trigger frames, from frame 0. */
    void increment(long frame);

    /** Is called once, after the last frame. It may read and log, but not publish. */
    default void finish() {}
}
