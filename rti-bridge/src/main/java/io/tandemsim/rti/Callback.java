package io.tandemsim.rti;

/** Something that the RTI has to tell a federate. */
sealed interface Callback {
    record Announce(String label) implements Callback {}

    record Synchronized(String label) implements Callback {}

    record Receive(Interaction interaction) implements Callback {}

    record Granted(Grant grant) implements Callback {}
}
