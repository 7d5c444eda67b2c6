package io.tandemsim.dtss;

import io.tandemsim.ets.Node;
import org.apache.commons.rng.UniformRandomProvider;

/** An object's place in the world. It may be used in the model's constructor and in its own calls, and at no other time. */
public interface Context {
    String name();

    /** What the scenario says under the object's {@code settings}. */
    Node settings();

    /** The simulated time of a frame, in seconds. */
    double seconds(long frame);

    /** The object's own random numbers, which depend only on the seed and its name. */
    UniformRandomProvider random();

    /** Makes a title. One that is made during the run reaches the wishes that there are at once. */
    Title title(String category, String name);

    /** Makes a title of which each subscriber has a personal copy. */
    DifferentiatedTitle differentiatedTitle(String category, String name);

    /** Adds to the wish list. A wish that is made during the run is matched from the next frame on. */
    PigeonHole subscribe(Wish wish);

    /** Adds a line to the run's log. */
    void log(String text);
}
