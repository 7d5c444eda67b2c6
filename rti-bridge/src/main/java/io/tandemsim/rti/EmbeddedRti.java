package io.tandemsim.rti;

import io.tandemsim.rti.internal.backend.CheckedRti;
import io.tandemsim.rti.internal.cmb.CmbBackend;
import io.tandemsim.rti.internal.embedded.EmbeddedBackend;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An RTI inside this JVM. It has no thread of its own: federates do its work as they call it. */
public final class EmbeddedRti {
    private final EmbeddedBackend executions;
    private final @Nullable CmbBackend cmb;

    /** An RTI that routes interactions and grants time. */
    public EmbeddedRti() {
        this(new EmbeddedBackend());
    }

    private EmbeddedRti(EmbeddedBackend executions) {
        this.executions = executions;
        this.cmb = null;
    }

    private EmbeddedRti(List<Channel> channels, NullMessages when) {
        this.executions = new EmbeddedBackend();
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

    /**
     * An RTI for very large federations, in which a request's cost does not grow with the number of idle federates downstream. News of
     * a request passes through at most {@code reach} federates. Those further off may wait longer than they need, and see too low a
     * greatest available logical time, until {@link #catchUp} is called. So the caller must call that whenever all federates wait.
     */
    public static EmbeddedRti withReach(int reach) {
        return new EmbeddedRti(new EmbeddedBackend(reach));
    }

    /** Gives every grant that is safe. Only an RTI {@link #withReach} can have any left to give. */
    public void catchUp(String federation) {
        executions.catchUp(federation);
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
