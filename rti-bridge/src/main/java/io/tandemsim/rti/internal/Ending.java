package io.tandemsim.rti.internal;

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

    static Ending read(FrameInput frame) throws ProtocolException {
        Ending ending = new Ending(frame.oneOf(SAID), frame.text());
        frame.end();
        return ending;
    }

    void write(FrameOutput out) {
        out.begin(TYPE).int8(SAID.indexOf(kind)).text(reason).end();
    }
}
