package io.tandemsim.rti;

/** The federation cannot go on. The message names who was lost, or who failed. */
public final class AbortedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public AbortedException(String reason) {
        super(reason);
    }

    public AbortedException(String reason, Throwable cause) {
        super(reason, cause);
    }
}
