package io.tandemsim.rti;

/**
 * The run was refused before it started, because an address, a secret or a setting that federates must agree on is
 * wrong.
 */
public final class RefusedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public RefusedException(String reason) {
        super(reason);
    }

    public RefusedException(String reason, Throwable cause) {
        super(reason, cause);
    }
}
