package io.tandemsim.rti.internal.backend;

import io.tandemsim.rti.Grant;
import io.tandemsim.rti.Interaction;

/** A callback that waits to be delivered to a federate. Callbacks are immutable, so any thread may hold one. */
public sealed interface Callback {
    /** A synchronisation point has been registered. */
    record Announce(String label) implements Callback {}

    /** Every federate has achieved a synchronisation point. */
    record Synchronized(String label) implements Callback {}

    /** An interaction has arrived. */
    record Receive(Interaction interaction) implements Callback {}

    /** The pending advance request has been granted. */
    record Granted(Grant grant) implements Callback {}

    /** A callback that only a federate of the standard services gets. See {@link StandardCallback}. */
    non-sealed interface Standard extends Callback {}
}
