package io.tandemsim.rti.internal.hla.binding;

/** What an RTI threw, or why it could not be loaded. */
public final class HlaException extends RuntimeException {
    private static final long serialVersionUID = 1;

    HlaException(String message) {
        super(message);
    }

    HlaException(String problem, Throwable cause) {
        super(
                problem + ": " + cause.getClass().getSimpleName()
                        + (cause.getMessage() == null ? "" : ": " + cause.getMessage()),
                cause);
    }

    /**
     * Makes a call while leaving a federation, and ignores its failure, which changes nothing and must not hide an
     * earlier one.
     */
    public static void quietly(Runnable call) {
        try {
            call.run();
        } catch (HlaException e) {
            // Other federates may still be joined, or the federation or the connection may already be gone.
        }
    }

    /** Whether the RTI threw the standard's exception of this name. */
    public boolean is(String simpleName) {
        Throwable cause = getCause();
        return cause != null && cause.getClass().getSimpleName().equals(simpleName);
    }
}
