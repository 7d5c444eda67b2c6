package io.tandemsim.rti.internal.net;

import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.RefusedException;
import java.net.ProtocolException;
import java.util.List;

/** Why a line ended. Every kind but {@link Kind#LOST} is said by one end to the other. */
public record Ending(Kind kind, String reason) {
    /** The usual end. */
    public static final Ending BYE = new Ending(Kind.BYE, "");

    static final int TYPE = 2;
    private static final List<Kind> SAID = List.of(Kind.BYE, Kind.ABORTED, Kind.REFUSED);

    /** The ways to end. */
    public enum Kind {
        BYE,
        /** The federation has failed, for the reason given. */
        ABORTED,
        /** The other end was set up wrongly, and trying again will not help. */
        REFUSED,
        /** The line broke, fell silent or carried nonsense. */
        LOST
    }

    public static Ending aborted(String reason) {
        return new Ending(Kind.ABORTED, reason);
    }

    public static Ending refused(String reason) {
        return new Ending(Kind.REFUSED, reason);
    }

    /** The exception that tells a caller that its federation has ended for this reason. */
    public RuntimeException toException() {
        return kind == Kind.REFUSED ? new RefusedException(reason) : new AbortedException(reason);
    }

    /** The reason in words, when the connection closed before the federation's end. A goodbye has no words of its own. */
    public String describeEarlyClose() {
        return kind == Kind.BYE ? "it left before the end" : reason;
    }

    /**
     * Why the federation fails when it needed the party whose connection closed. A reason that the party gave is kept,
     * since it names the real cause. Otherwise the party is reported as lost.
     */
    public Ending asFailureOf(String party) {
        return kind == Kind.LOST || kind == Kind.BYE ? aborted("lost " + party + ": " + describeEarlyClose()) : this;
    }

    static Ending read(FrameInput frame) throws ProtocolException {
        Ending ending = new Ending(frame.oneOf(SAID), frame.text());
        frame.end();
        return ending;
    }

    void write(FrameOutput out) {
        out.begin(TYPE).int8(SAID.indexOf(kind)).text(reason).end();
    }
}
