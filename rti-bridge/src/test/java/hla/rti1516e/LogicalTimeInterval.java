package hla.rti1516e;

/** A length of time. */
public interface LogicalTimeInterval {}
