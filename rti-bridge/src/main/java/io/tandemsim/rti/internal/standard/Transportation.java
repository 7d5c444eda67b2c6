package io.tandemsim.rti.internal.standard;

import io.tandemsim.rti.internal.backend.ServiceException;
import io.tandemsim.rti.internal.objects.FomEntry;
import java.util.stream.Stream;

/** The standard's two transportation types. Tandem delivers both reliably, and tells the receiver which was asked for. */
public enum Transportation {
    RELIABLE(1, "HLAreliable"),
    BEST_EFFORT(2, "HLAbestEffort");

    private final int handle;
    private final String standardName;

    Transportation(int handle, String standardName) {
        this.handle = handle;
        this.standardName = standardName;
    }

    public static Transportation named(String name) {
        return Stream.of(values())
                .filter(type -> type.standardName.equals(name))
                .findFirst()
                .orElseThrow(() -> new ServiceException(
                        "InvalidTransportationName",
                        "the transportation types are HLAreliable and HLAbestEffort, not '" + name + "'"));
    }

    public static Transportation withHandle(int handle) {
        return Stream.of(values())
                .filter(type -> type.handle == handle)
                .findFirst()
                .orElseThrow(() -> new ServiceException(
                        "InvalidTransportationTypeHandle", "no transportation type has the handle " + handle));
    }

    static Transportation of(FomEntry entry) {
        return entry.isReliable() ? RELIABLE : BEST_EFFORT;
    }

    public int handle() {
        return handle;
    }

    public String standardName() {
        return standardName;
    }
}
