package hla.rti1516e.exceptions;

/** The FOM has no such name. */
public final class NameNotFound extends RTIexception {
    private static final long serialVersionUID = 1;

    public NameNotFound(String message) {
        super(message);
    }
}
