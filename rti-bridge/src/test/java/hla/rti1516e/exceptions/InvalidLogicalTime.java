package hla.rti1516e.exceptions;

/** The timestamp breaks a promise. */
public final class InvalidLogicalTime extends RTIexception {
    private static final long serialVersionUID = 1;

    public InvalidLogicalTime(String message) {
        super(message);
    }
}
