package hla.rti1516e;

/** Stands for an object class. */
public interface ObjectClassHandle {}
