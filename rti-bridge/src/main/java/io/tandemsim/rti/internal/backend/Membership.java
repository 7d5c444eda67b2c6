package io.tandemsim.rti.internal.backend;

import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.LogicalTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A joined federate's line to its federation: all that a back end must provide. {@link Connection} has already checked
 * whatever one federate can check alone, so these calls throw only for what takes the whole federation to know.
 */
public interface Membership {
    void resign();

    void registerSynchronizationPoint(String label);

    void achieveSynchronizationPoint(String label);

    void publish(InteractionClass type, long lookahead);

    void subscribe(InteractionClass type);

    /** Sends a batch. The list is reused afterwards. */
    void send(List<Interaction> interactions);

    /** Starts regulating, and returns the federate's time. */
    LogicalTime enableRegulation(Promise promise);

    /** Replaces the promise by one that keeps it, or withdraws it when the federate stops regulating. */
    void changePromise(@Nullable Promise promise);

    void enableConstraint();

    void enableHorizons();

    /** Sends a batch, then asks to advance. The list is reused afterwards. */
    void request(List<Interaction> interactions, Advance advance);

    /** GALT, or {@link LogicalTime#NEVER}. */
    LogicalTime galt();

    /** LITS, or {@link LogicalTime#NEVER}. */
    LogicalTime lits();

    /** Takes the callbacks that are waiting. */
    List<Callback> poll();
}
