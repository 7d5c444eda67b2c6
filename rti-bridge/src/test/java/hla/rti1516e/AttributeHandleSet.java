package hla.rti1516e;

import java.util.Set;

/** Some attributes. */
public interface AttributeHandleSet extends Set<AttributeHandle> {}
