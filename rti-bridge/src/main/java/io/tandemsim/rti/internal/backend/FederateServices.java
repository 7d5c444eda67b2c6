package io.tandemsim.rti.internal.backend;

import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.LogicalTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The services that a back end provides to one joined federate. {@link CheckedRti} has already checked whatever one
 * federate can check alone, so these calls throw only for faults that depend on the rest of the federation.
 *
 * <p>Calls come from one thread at a time, though not always the same thread. An implementation guards whatever it
 * shares with other federates or with threads of its own.
 */
public interface FederateServices {
    void resign();

    void registerSynchronizationPoint(String label);

    void achieveSynchronizationPoint(String label);

    void publish(InteractionClass type, long lookahead);

    void subscribe(InteractionClass type);

    /** Sends a batch. The caller reuses the list afterwards. */
    void send(List<Interaction> interactions);

    /** Starts regulating, and returns the federate's time. */
    LogicalTime enableRegulation(Regulation regulation);

    /** Changes the lookahead in a way that breaks no earlier promise. Null means that the federate stops regulating. */
    void changeRegulation(@Nullable Regulation regulation);

    void enableConstraint();

    void enableHorizons();

    /** Sends a batch, then asks to advance. The caller reuses the list afterwards. */
    void request(List<Interaction> interactions, AdvanceRequest advance);

    /** The greatest available logical time (GALT), or {@link LogicalTime#NEVER} if no federate can send to this one. */
    LogicalTime galt();

    /** The least incoming timestamp (LITS), or {@link LogicalTime#NEVER} if nothing is queued or can be sent. */
    LogicalTime lits();

    /**
     * A time up to which nothing more can reach the federate, provided that it sends nothing itself. In a cycle of links this is often
     * later than GALT, which must allow for replies. A back end that cannot tell gives time zero.
     */
    default LogicalTime quietHorizon() {
        return LogicalTime.ZERO;
    }

    /** Takes the callbacks that are waiting. */
    List<Callback> poll();
}
