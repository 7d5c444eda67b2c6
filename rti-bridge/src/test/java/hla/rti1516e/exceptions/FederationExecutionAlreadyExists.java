package hla.rti1516e.exceptions;

/** The name is taken. */
public final class FederationExecutionAlreadyExists extends RTIexception {
    private static final long serialVersionUID = 1;

    public FederationExecutionAlreadyExists(String message) {
        super(message);
    }
}
