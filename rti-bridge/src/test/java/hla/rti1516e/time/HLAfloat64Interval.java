package hla.rti1516e.time;

import hla.rti1516e.LogicalTimeInterval;

/** An interval as a double. */
public interface HLAfloat64Interval extends LogicalTimeInterval {
    double getValue();
}
