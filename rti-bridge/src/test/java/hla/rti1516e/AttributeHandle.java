package hla.rti1516e;

/** Stands for an attribute. */
public interface AttributeHandle {}
