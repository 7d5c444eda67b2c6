package io.tandemsim.rti.internal.net;

import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.RefusedException;
import java.net.ProtocolException;
import java.util.List;

/** Why a connection closed. Every kind but {@link Kind#LOST} is sent by one end to the other. */
public record CloseReason(Kind kind, String reason) {
    /** An orderly close. */
    public static final CloseReason BYE = new CloseReason(Kind.BYE, "");

    static final int TYPE = 2;
    private static final List<Kind> WIRE_KINDS = List.of(Kind.BYE, Kind.ABORTED, Kind.REFUSED);

    /** The ways in which a connection can close. */
    public enum Kind {
        BYE,
        /** The federation has failed, for the reason given. */
        ABORTED,
        /** The other end was set up wrongly, and trying again will not help. */
        REFUSED,
        /** The connection broke, fell silent or carried an invalid frame. */
        LOST
    }

    public static CloseReason aborted(String reason) {
        return new CloseReason(Kind.ABORTED, reason);
    }

    public static CloseReason refused(String reason) {
        return new CloseReason(Kind.REFUSED, reason);
    }

    /** The exception that tells a caller that its federation has ended for this reason. */
    public RuntimeException toException() {
        return kind == Kind.REFUSED ? new RefusedException(reason) : new AbortedException(reason);
    }

    /**
     * The reason in words, when the connection closed before the federation's end. A goodbye has no words of its own.
     */
    public String describeEarlyClose() {
        return kind == Kind.BYE ? "it left before the end" : reason;
    }

    /**
     * Why the federation fails when it needed the party whose connection closed. A reason that the party gave is kept,
     * since it names the real cause. Otherwise the party is reported as lost.
     */
    public CloseReason asFailureOf(String party) {
        return kind == Kind.LOST || kind == Kind.BYE ? aborted("lost " + party + ": " + describeEarlyClose()) : this;
    }

    /** Reads the last fields of a frame. */
    public static CloseReason read(FrameInput frame) throws ProtocolException {
        CloseReason closeReason = new CloseReason(frame.oneOf(WIRE_KINDS), frame.text());
        frame.end();
        return closeReason;
    }

    void write(FrameOutput out) {
        endFrame(out.begin(TYPE));
    }

    /** Writes this as the last fields of a frame that has been begun. */
    public void endFrame(FrameOutput out) {
        out.int8(WIRE_KINDS.indexOf(kind)).text(reason).end();
    }
}
