package hla.rti1516e;

/** Some federates. */
public interface FederateHandleSet {}
