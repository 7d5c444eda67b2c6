package io.tandemsim.rti;

/** An RTI inside this JVM. It has no thread of its own: federates do its work as they call it. */
public final class EmbeddedRti {
    private final Executions executions = new Executions();

    /** A new connection, for one federate. */
    public Rti connect() {
        return new Connection(executions);
    }
}
