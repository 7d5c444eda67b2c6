package hla.rti1516e;

/** Ignores every callback. */
public class NullFederateAmbassador implements FederateAmbassador {}
