package io.tandemsim.dtss;

import java.util.List;

/**
 * Input from outside the simulation. Each line becomes an issue of the title {@code input} in the category
 * {@code operator}. Only the first node calls it, from one thread at a time, though not always the same thread.
 */
public interface Operator {
    /** The category, and the name of the object that owns the title. */
    String NAME = "operator";

    /** An operator that gives no input. */
    Operator NONE = frame -> List.of();

    /** Returns the lines to publish in a frame. It is called once a frame, and must not block. */
    List<String> input(long frame);
}
