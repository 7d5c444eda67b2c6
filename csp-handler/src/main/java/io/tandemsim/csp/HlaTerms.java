package io.tandemsim.csp;

import java.time.Duration;

/**
 * The settings of a run on an IEEE 1516e RTI.
 *
 * @param sync TAR, which is safe on any RTI, or NER
 * @param wholeSteps whether TAR moves by all of a federate's lookahead, and not by half
 * @param patience how long to wait for the others to join, and for time that only an external federate holds up
 * @param timeout how long a silence means that a Tandem federate is lost
 */
public record HlaTerms(Sync sync, boolean wholeSteps, Duration patience, Duration timeout) {}
