package io.tandemsim.rti;

/**
 * The answer to a request to advance.
 *
 * @param time the federate's new logical time
 * @param horizon every interaction stamped up to and including this time has been delivered. It is later than
 *     {@code time} only after {@link Rti#enableHorizons}
 */
public record Grant(LogicalTime time, LogicalTime horizon) {}
