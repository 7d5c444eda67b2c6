package io.tandemsim.rti;

import io.tandemsim.rti.internal.backend.CheckedRti;
import io.tandemsim.rti.internal.cmb.CmbBackend;
import io.tandemsim.rti.internal.embedded.EmbeddedBackend;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An RTI inside this JVM. It has no thread of its own: federates do its work as they call it. */
public final class EmbeddedRti {
    private final EmbeddedBackend executions = new EmbeddedBackend();
    private final @Nullable CmbBackend cmb;

    /** An RTI that routes interactions and grants time. */
    public EmbeddedRti() {
        this.cmb = null;
    }

    private EmbeddedRti(List<Channel> channels, NullMessages when) {
        this.cmb = new CmbBackend(executions, channels, CmbBackend.localTransport(), when);
    }

    /**
     * An RTI for one federation that stays out of the data path: federates keep time among themselves with null
     * messages (Chandy, Misra and Bryant). Each federate must be constrained, and declare everything before it first
     * asks for time. Time cannot pass in a cycle of zero lookahead.
     */
    public static EmbeddedRti withNullMessages(List<Channel> channels, NullMessages when) {
        return new EmbeddedRti(channels, when);
    }

    /** A new connection, for one federate. */
    public Rti connect() {
        return new CheckedRti(cmb == null ? executions : cmb);
    }

    /** Each federate's logical time, and which federate it waits for. It may be called from any thread. */
    public List<Standing> standings(String federation) {
        return cmb == null ? executions.standings(federation) : cmb.standings();
    }

    public long nullMessages() {
        return cmb == null ? 0 : cmb.nullMessages();
    }
}
