package io.tandemsim.rti;

/** Something was set up wrongly, such as an address, a secret or a view of the federation, and nothing has run. */
public final class RefusedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public RefusedException(String reason) {
        super(reason);
    }

    public RefusedException(String reason, Throwable cause) {
        super(reason, cause);
    }
}
