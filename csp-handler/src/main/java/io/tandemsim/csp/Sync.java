package io.tandemsim.csp;

/** How federates keep time. The results are the same whichever it is. */
public enum Sync {
    /** Next event request: asks for the package's next event, and is woken early if an entity comes first. */
    NER,

    /** Time advance request: cannot be woken early, so it asks for no more than the first step not known to be safe. */
    TAR,

    /** Chandy, Misra and Bryant: asks as NER does, but peers answer with null messages and no RTI takes part. */
    CMB,

    /**
     * CMB as Taylor and others ran it in 2005, for comparison: one event time for each grant, and null messages after each and
     * whenever an input link is empty.
     */
    CMB2005
}
