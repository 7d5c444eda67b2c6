package io.tandemsim.rti;

/** A service was misused. The call that threw it changed nothing. */
public final class RtiException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** What was wrong. The names follow the exceptions of IEEE 1516.1. */
    public enum Reason {
        FEDERATION_ALREADY_EXISTS,
        FEDERATION_DOES_NOT_EXIST,
        FEDERATES_CURRENTLY_JOINED,
        FEDERATE_NAME_IN_USE,
        FEDERATE_ALREADY_MEMBER,
        FEDERATE_NOT_MEMBER,
        LABEL_NOT_UNIQUE,
        LABEL_NOT_ANNOUNCED,
        CLASS_NOT_DEFINED,
        CLASS_NOT_PUBLISHED,
        ALREADY_ENABLED,
        NOT_ENABLED,
        INVALID_LOOKAHEAD,
        INVALID_LOGICAL_TIME,
        LOGICAL_TIME_ALREADY_PASSED,
        IN_TIME_ADVANCING_STATE,
        CALL_NOT_ALLOWED_FROM_CALLBACK,
        /** The change would let an interaction reach some federate in its past. */
        DECLARED_TOO_LATE,
        /** The federate has no right to this class, name or service in this federation. */
        NOT_PERMITTED
    }

    private final Reason reason;

    public RtiException(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
