package hla.rti1516e;

/** Makes empty maps. */
public interface ParameterHandleValueMapFactory {
    ParameterHandleValueMap create(int capacity);
}
