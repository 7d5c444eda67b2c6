package io.tandemsim.dtss;

import io.tandemsim.ets.Node;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The services that a world gives to one object's model.
 *
 * <p>It is not thread-safe: use it only within the owning model's constructor and the calls that Tandem makes to that
 * model.
 */
public interface Context {
    /** The object's name. */
    String name();

    /** What the scenario says under the object's {@code settings}. */
    Node settings();

    /** The simulated time of a frame, in seconds. */
    double seconds(long frame);

    /** The object's own random numbers, which depend only on the world's seed and the object's name. */
    UniformRandomProvider random();

    /** Creates a title. A title created during the run is matched to the existing subscriptions in the same frame. */
    Title title(String category, String name);

    /** Creates a title that has separate content for each subscriber. */
    DifferentiatedTitle differentiatedTitle(String category, String name);

    /**
     * Subscribes, and returns the subscription's inbox. A subscription made during the run is matched to titles from
     * the next frame on.
     */
    PigeonHole subscribe(Wish wish);

    /** Adds a line to the run's log. */
    void log(String text);
}
