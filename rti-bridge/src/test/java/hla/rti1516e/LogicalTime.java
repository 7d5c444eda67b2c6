package hla.rti1516e;

/** A point in time. */
public interface LogicalTime {}
