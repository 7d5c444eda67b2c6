package io.tandemsim.rti.internal.hla;

/** What an RTI threw, or why it could not be loaded. */
public final class HlaException extends RuntimeException {
    private static final long serialVersionUID = 1;

    HlaException(String message) {
        super(message);
    }

    HlaException(String doing, Throwable cause) {
        super(
                doing + ": " + cause.getClass().getSimpleName()
                        + (cause.getMessage() == null ? "" : ": " + cause.getMessage()),
                cause);
    }

    /** Whether the RTI threw the standard's exception of this name. */
    public boolean is(String simpleName) {
        Throwable cause = getCause();
        return cause != null && cause.getClass().getSimpleName().equals(simpleName);
    }
}
