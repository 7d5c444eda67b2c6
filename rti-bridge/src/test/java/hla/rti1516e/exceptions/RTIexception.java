package hla.rti1516e.exceptions;

/** Any misuse. */
public class RTIexception extends Exception {
    private static final long serialVersionUID = 1;

    public RTIexception(String message) {
        super(message);
    }
}
