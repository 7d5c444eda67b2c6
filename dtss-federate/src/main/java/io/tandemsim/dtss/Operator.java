package io.tandemsim.dtss;

import java.util.List;

/** Input from outside the simulation. Each line becomes an issue of the title {@code input} in the category {@code operator}. */
public interface Operator {
    /** The category, and the name of the object that owns the title. */
    String NAME = "operator";

    /** Says nothing. */
    Operator NONE = frame -> List.of();

    /** The lines to publish in a frame. It is asked once a frame, on the first node, and must not wait. */
    List<String> input(long frame);
}
