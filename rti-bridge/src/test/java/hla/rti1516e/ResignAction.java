package hla.rti1516e;

/** What to do on leaving. */
public enum ResignAction {
    NO_ACTION
}
