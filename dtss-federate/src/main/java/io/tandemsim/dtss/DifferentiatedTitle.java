package io.tandemsim.dtss;

import java.util.List;

/**
 * A topic with separate content for each subscriber, so that a service can answer each object separately.
 *
 * <p>It is not thread-safe: use it only within the owning model's constructor and the calls that Tandem makes to that
 * model.
 */
public interface DifferentiatedTitle {
    /** The names of the objects that subscribe to the title, in the world's order. */
    List<String> subscribers();

    /** One subscriber's personal title, whose issues no other object receives. */
    Title of(String subscriber);
}
