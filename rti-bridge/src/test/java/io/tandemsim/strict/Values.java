package io.tandemsim.strict;

import hla.rti1516e.AttributeHandle;
import hla.rti1516e.AttributeHandleSet;
import hla.rti1516e.InteractionClassHandle;
import hla.rti1516e.ObjectClassHandle;
import hla.rti1516e.ObjectInstanceHandle;
import hla.rti1516e.ParameterHandle;
import hla.rti1516e.ParameterHandleValueMap;
import hla.rti1516e.exceptions.RTIexception;
import hla.rti1516e.time.HLAfloat64Interval;
import hla.rti1516e.time.HLAfloat64Time;
import hla.rti1516e.time.HLAfloat64TimeFactory;
import java.util.HashMap;
import java.util.HashSet;

/** The small types of the API. */
final class Values {
    record Handle(String name)
            implements InteractionClassHandle,
                    ParameterHandle,
                    ObjectClassHandle,
                    AttributeHandle,
                    ObjectInstanceHandle {}

    record Time(double getValue) implements HLAfloat64Time, HLAfloat64Interval {}

    record Times(String getName) implements HLAfloat64TimeFactory {
        @Override
        public HLAfloat64Time makeTime(double value) {
            return new Time(value);
        }

        @Override
        public HLAfloat64Interval makeInterval(double value) {
            return new Time(value);
        }
    }

    static final class ParameterMap extends HashMap<ParameterHandle, byte[]> implements ParameterHandleValueMap {
        private static final long serialVersionUID = 1;
    }

    static final class AttributeSet extends HashSet<AttributeHandle> implements AttributeHandleSet {
        private static final long serialVersionUID = 1;
    }

    private Values() {}

    static double of(Object time) {
        return ((Time) time).getValue();
    }

    static String name(Object handle) {
        return ((Handle) handle).name();
    }

    static void require(boolean rule, String breach) throws RTIexception {
        if (!rule) {
            throw new RTIexception(breach);
        }
    }
}
