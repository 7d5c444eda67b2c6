package io.tandemsim.rti.internal.backend;

import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.RtiException;
import io.tandemsim.rti.RtiException.Reason;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A federate's own view of its time, and the rules for what it may ask and send. A request stays pending here until the
 * grant is evoked, so whether a call is misuse never depends on how fast the other federates are.
 */
final class FederateClock {
    private final String federate;
    private LogicalTime time = LogicalTime.ZERO;
    private @Nullable AdvanceRequest pending;
    private @Nullable Regulation regulation;
    private boolean constrained;

    FederateClock(String federate) {
        this.federate = federate;
    }

    LogicalTime time() {
        return time;
    }

    boolean isConstrained() {
        return constrained;
    }

    /** Runs {@code ask} if the request may be made. */
    void request(AdvanceRequest advance, Runnable ask) {
        requireNotAdvancing();
        if (advance.time().isBefore(time)) {
            throw misuse(Reason.LOGICAL_TIME_ALREADY_PASSED, "asked for " + advance.time() + " but is at " + time);
        }
        ask.run();
        pending = advance;
    }

    void grant(LogicalTime granted) {
        time = granted;
        pending = null;
    }

    void checkSend(Interaction interaction, long classLookahead) {
        LogicalTime earliest = regulation().earliest(pending == null ? time : pending.time(), classLookahead);
        if (interaction.time().isBefore(earliest)) {
            throw misuse(
                    Reason.INVALID_LOGICAL_TIME,
                    "sent " + interaction.type() + " for " + interaction.time()
                            + ", but its lookahead allows nothing before " + earliest);
        }
    }

    /** Runs {@code change}, which gives the federate's new time, if regulation may be enabled. */
    void enableRegulation(long lookahead, Function<Regulation, LogicalTime> change) {
        requireNotAdvancing();
        checkLookahead(lookahead);
        if (regulation != null) {
            throw misuse(Reason.ALREADY_ENABLED, "is already regulating");
        }
        Regulation made = new Regulation(lookahead, LogicalTime.ZERO);
        time = change.apply(made);
        regulation = made;
    }

    void disableRegulation() {
        regulation();
        regulation = null;
    }

    /** Runs {@code change} if the federate may become constrained. */
    void enableConstraint(Runnable change) {
        requireNotAdvancing();
        if (constrained) {
            throw misuse(Reason.ALREADY_ENABLED, "is already constrained");
        }
        change.run();
        constrained = true;
    }

    Regulation modifyLookahead(long lookahead) {
        requireNotAdvancing();
        checkLookahead(lookahead);
        regulation = regulation().modified(lookahead, time);
        return regulation;
    }

    void checkLookahead(long lookahead) {
        if (lookahead < 0) {
            throw misuse(Reason.INVALID_LOOKAHEAD, "gave a negative lookahead: " + lookahead);
        }
    }

    void requireNotAdvancing() {
        if (pending != null) {
            throw misuse(Reason.IN_TIME_ADVANCING_STATE, "is still waiting for a grant of " + pending.time());
        }
    }

    RtiException misuse(Reason reason, String what) {
        return new RtiException(reason, "federate " + federate + " " + what);
    }

    private Regulation regulation() {
        if (regulation == null) {
            throw misuse(Reason.NOT_ENABLED, "is not regulating");
        }
        return regulation;
    }
}
