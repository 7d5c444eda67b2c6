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

    static FederationException of(Throwable failure) {
        return failure instanceof FederationException own
                ? own
                : new FederationException(String.valueOf(failure.getMessage()), failure);
    }
}
