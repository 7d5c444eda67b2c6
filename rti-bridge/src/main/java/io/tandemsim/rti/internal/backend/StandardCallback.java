package io.tandemsim.rti.internal.backend;

import java.util.List;

/** The callbacks of the standard services. Times are values of the federation's time type. */
public final class StandardCallback {
    private StandardCallback() {}

    /** A synchronisation point has been registered. */
    @SuppressWarnings("ArrayRecordComponent") // The tag is passed on, never compared or changed.
    public record Announce(String label, byte[] tag) implements Callback.Standard {}

    /** A synchronisation point is complete. The federates named achieved it without success. */
    public record Synchronized(String label, List<String> failed) implements Callback.Standard {}

    /** The federate is regulating from this time on. */
    public record RegulationEnabled(long time) implements Callback.Standard {}

    /** The federate is constrained from this time on. */
    public record ConstraintEnabled(long time) implements Callback.Standard {}

    /** The pending request has been granted. */
    public record Granted(long time) implements Callback.Standard {}

    /** The queue has been flushed. The federate could have been granted the optimistic time, were it not for GALT. */
    public record Flushed(long time, long optimisticTime) implements Callback.Standard {}

    /** An interaction, an update or a deletion. The time core queues it without looking inside. */
    public interface Message extends Callback.Standard {
        /** About how many bytes of memory the message takes. */
        int size();

        /** Whether the message must be queued even for a federate whose queue is full. */
        default boolean isEssential() {
            return false;
        }
    }
}
