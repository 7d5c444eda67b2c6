package hla.rti1516e;

/** Makes empty sets. */
public interface AttributeHandleSetFactory {
    AttributeHandleSet create();
}
