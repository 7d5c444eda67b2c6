package io.tandemsim.rti.internal.standard;

import java.util.stream.Stream;

/** What becomes of a resigning federate's objects. The order is that of the standard. */
public enum ResignAction {
    UNCONDITIONALLY_DIVEST_ATTRIBUTES(false, true),
    DELETE_OBJECTS(true, false),
    CANCEL_PENDING_OWNERSHIP_ACQUISITIONS(false, false),
    DELETE_OBJECTS_THEN_DIVEST(true, true),
    CANCEL_THEN_DELETE_THEN_DIVEST(true, true),
    NO_ACTION(false, false);

    final boolean deletes;
    final boolean divests;

    ResignAction(boolean deletes, boolean divests) {
        this.deletes = deletes;
        this.divests = divests;
    }

    /** The action that a FOM names, as in {@code DeleteObjects}. If it names none, objects are deleted. */
    static ResignAction inFom(String name) {
        return Stream.of(values())
                .filter(action -> action.name().replace("_", "").equalsIgnoreCase(name))
                .findFirst()
                .orElse(CANCEL_THEN_DELETE_THEN_DIVEST);
    }
}
