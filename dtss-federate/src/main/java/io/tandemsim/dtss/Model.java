package io.tandemsim.dtss;

/**
 * The behaviour of one object. A model learns of other objects only through its pigeon holes, so it runs the same on
 * any node. One thread at a time calls it, though not always the same thread.
 *
 * <p>A model class that a scenario names needs a public constructor that takes a {@link Context}.
 */
public interface Model {
    /** Advances the object. It is called in each of the object's trigger frames, starting with frame 0. */
    void increment(long frame);

    /** Called once, after the last frame. The model may read issues and write to the log, but may not publish. */
    default void finish() {}
}
