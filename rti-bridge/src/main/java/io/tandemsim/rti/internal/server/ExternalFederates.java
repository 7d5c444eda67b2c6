package io.tandemsim.rti.internal.server;

import io.tandemsim.rti.internal.embedded.EmbeddedBackend;
import java.util.List;

/**
 * The federates that are not on a server's roster, and join its federation by another way. The start waits for them too.
 * An RTI's policy may implement this.
 */
public interface ExternalFederates {
    ExternalFederates NONE = new ExternalFederates() {};

    /** Gives them the RTI in which the federation will be. {@code joined} must be run, on any thread, after each join. */
    default void attach(EmbeddedBackend backend, Runnable joined) {}

    /** The federation and its synchronisation points exist, so they may join. */
    default void open() {}

    /** The names of those that have not joined. */
    default List<String> missing() {
        return List.of();
    }
}
