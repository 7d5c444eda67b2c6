package io.tandemsim.cspe.internal.engine;

import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Place;

/** A mistake in a model that can be found only during the run, when an entity reaches it. */
public final class ModelException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String federate;

    ModelException(Federate federate, Place place, String cause) {
        super(place + ": " + cause);
        this.federate = federate.name();
    }

    public String federate() {
        return federate;
    }
}
