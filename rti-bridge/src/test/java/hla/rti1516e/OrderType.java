package hla.rti1516e;

/** How messages are ordered. */
public enum OrderType {
    RECEIVE,
    TIMESTAMP
}
