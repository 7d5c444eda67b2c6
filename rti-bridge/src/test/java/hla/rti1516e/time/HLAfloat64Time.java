package hla.rti1516e.time;

import hla.rti1516e.LogicalTime;

/** A time as a double. */
public interface HLAfloat64Time extends LogicalTime {
    double getValue();
}
