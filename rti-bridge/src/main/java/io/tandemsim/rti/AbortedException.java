package io.tandemsim.rti;

import io.tandemsim.rti.internal.Ending;

/** The federation cannot go on. The message names who was lost, or who failed. */
public final class AbortedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    AbortedException(String reason) {
        super(reason);
    }

    AbortedException(String reason, Throwable cause) {
        super(reason, cause);
    }

    /** What to throw for a federation that has ended this way. */
    static RuntimeException of(Ending ending) {
        return ending.kind() == Ending.Kind.REFUSED
                ? new RefusedException(ending.reason())
                : new AbortedException(ending.reason());
    }
}
