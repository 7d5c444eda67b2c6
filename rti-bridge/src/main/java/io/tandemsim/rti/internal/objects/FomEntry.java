package io.tandemsim.rti.internal.objects;

import java.util.List;

/** A class, attribute or parameter of a federation, with its handle. A later module may complete its definition. */
public class FomEntry {
    private final int handle;
    private FomModule.Definition definition;

    FomEntry(int handle, FomModule.Definition definition) {
        this.handle = handle;
        this.definition = definition;
    }

    public final int handle() {
        return handle;
    }

    public final String name() {
        return definition.name();
    }

    /** Whether the FOM asks for timestamp order, and not receive order. */
    public final boolean prefersTimestampOrder() {
        return definition.order().equals("TimeStamp");
    }

    public final boolean isReliable() {
        return !definition.transportation().equals("HLAbestEffort");
    }

    public final List<String> dimensions() {
        return definition.dimensions();
    }

    final void complete(FomModule.Definition more) {
        definition = definition.completedBy(more);
    }
}
