package io.tandemsim.rti.internal.server;

import io.tandemsim.rti.internal.net.CloseReason;
import io.tandemsim.rti.internal.protocol.Message;
import java.time.Duration;
import java.util.Map;

/**
 * Is told of the steps in a federate's life that the whole federation must decide on. Its methods run on a connection's threads, some under
 * the proxy's lock, so they must hand the work over and not block.
 */
interface LifecycleListener {
    void introduced(FederateProxy proxy, Map<String, String> introduction);

    /** The federate has said where it listens for its peers. */
    void offered(FederateProxy proxy, Message.Peer offer);

    void joined(FederateProxy proxy);

    /** The federate asks to resign, and waits for {@link FederateProxy#resign}. */
    void resigning(FederateProxy proxy);

    /** The federate has been silent for so long, and is awaited for {@code left} more. */
    void missing(FederateProxy proxy, Duration silence, Duration left);

    /** A federate that was missing has been heard again, on the connection that it had. */
    void back(FederateProxy proxy);

    /** The connection was lost, or the federate closed it. */
    void ended(FederateProxy proxy, CloseReason closeReason);
}
