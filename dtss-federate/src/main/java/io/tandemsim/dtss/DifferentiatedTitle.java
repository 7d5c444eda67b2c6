package io.tandemsim.dtss;

import java.util.List;

/** A title with a content for each subscriber, so that a service can answer each object separately. */
public interface DifferentiatedTitle {
    /** The objects that subscribe to it, in the world's order. */
    List<String> subscribers();

    /** The personal title of an object, which nobody else receives. */
    Title of(String subscriber);
}
