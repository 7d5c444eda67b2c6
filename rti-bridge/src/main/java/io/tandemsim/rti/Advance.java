package io.tandemsim.rti;

/** A request to advance, in either of its two forms. */
record Advance(Kind kind, LogicalTime time) {
    /** The service that made the request. */
    enum Kind {
        TAR,
        NER
    }
}
