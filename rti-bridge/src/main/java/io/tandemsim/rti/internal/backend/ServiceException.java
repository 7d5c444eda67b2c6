package io.tandemsim.rti.internal.backend;

/** A standard service was refused. The call that threw it changed nothing. */
public final class ServiceException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String name;

    /** {@code name} is that of the exception in IEEE 1516.1, such as {@code InvalidLogicalTime}. */
    public ServiceException(String name, String details) {
        // The federate that made the call is elsewhere, so a stack trace would tell nobody anything.
        super(details, null, false, false);
        this.name = name;
    }

    /** The standard's exception for a refusal that has no name of its own. */
    public static ServiceException internalError(String details) {
        return new ServiceException("RTIinternalError", details);
    }

    public String name() {
        return name;
    }

    public String details() {
        return String.valueOf(getMessage());
    }
}
