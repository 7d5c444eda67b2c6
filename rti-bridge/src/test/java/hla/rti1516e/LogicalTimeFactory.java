package hla.rti1516e;

/** A representation of time. */
public interface LogicalTimeFactory {
    String getName();
}
