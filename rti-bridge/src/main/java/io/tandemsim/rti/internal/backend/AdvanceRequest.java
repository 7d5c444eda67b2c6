package io.tandemsim.rti.internal.backend;

import io.tandemsim.rti.LogicalTime;

/** A time advance request (TAR) or a next event request (NER). */
public record AdvanceRequest(Kind kind, LogicalTime time) {
    /** The service that made the request. */
    public enum Kind {
        TAR,
        NER
    }
}
