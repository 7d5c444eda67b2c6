package hla.rti1516e;

import java.util.Map;

/** An interaction's values. */
public interface ParameterHandleValueMap extends Map<ParameterHandle, byte[]> {}
