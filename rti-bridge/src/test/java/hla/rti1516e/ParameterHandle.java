package hla.rti1516e;

/** Stands for a parameter. */
public interface ParameterHandle {}
