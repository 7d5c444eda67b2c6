package io.tandemsim.rti.internal.fedpro.calls;

/** A client has broken the protocol, which ends its session. */
public final class MalformedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public MalformedException(String fault) {
        super(fault);
    }
}
