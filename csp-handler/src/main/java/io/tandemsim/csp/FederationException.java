package io.tandemsim.csp;

/** A run failed. The message names the federate and the cause. */
public final class FederationException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public FederationException(String message) {
        super(message);
    }

    public FederationException(String message, Throwable cause) {
        super(message, cause);
    }
}
