package io.tandemsim.rti.internal.backend;

import io.tandemsim.rti.Grant;
import io.tandemsim.rti.Interaction;

/** Something that the RTI has to tell a federate. */
public sealed interface Callback {
    record Announce(String label) implements Callback {}

    record Synchronized(String label) implements Callback {}

    record Receive(Interaction interaction) implements Callback {}

    record Granted(Grant grant) implements Callback {}
}
