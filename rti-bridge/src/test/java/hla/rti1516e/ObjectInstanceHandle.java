package hla.rti1516e;

/** Stands for an object. */
public interface ObjectInstanceHandle {}
