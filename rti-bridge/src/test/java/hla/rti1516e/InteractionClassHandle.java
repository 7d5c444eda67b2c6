package hla.rti1516e;

/** Stands for an interaction class. */
public interface InteractionClassHandle {}
