package io.tandemsim.rti.internal.backend;

import io.tandemsim.rti.LogicalTime;

/** A request to advance, in either of its two forms. */
public record Advance(Kind kind, LogicalTime time) {
    /** The service that made the request. */
    public enum Kind {
        TAR,
        NER
    }
}
