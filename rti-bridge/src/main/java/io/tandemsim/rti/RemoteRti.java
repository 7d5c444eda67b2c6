package io.tandemsim.rti;

import io.tandemsim.rti.internal.backend.CheckedRti;
import io.tandemsim.rti.internal.client.AgentRunner;
import io.tandemsim.rti.internal.client.PeerConnections;
import io.tandemsim.rti.internal.client.RemoteServices;
import io.tandemsim.rti.internal.cmb.CmbBackend;
import io.tandemsim.rti.internal.net.CloseReason;
import io.tandemsim.rti.internal.net.ConnectionRejectedException;
import io.tandemsim.rti.internal.net.Connector;
import io.tandemsim.rti.internal.net.FrameInput;
import io.tandemsim.rti.internal.net.FrameOutput;
import io.tandemsim.rti.internal.net.FramedConnection;
import io.tandemsim.rti.internal.net.Termination;
import io.tandemsim.rti.internal.protocol.Message;
import io.tandemsim.rti.internal.protocol.MessageCodec;
import java.io.IOException;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One federate's TCP client for a federation that an {@link RtiServer} serves. */
public final class RemoteRti implements AutoCloseable {
    private static final Duration RETRY = Duration.ofMillis(200);
    private static final Duration REMINDER = Duration.ofMinutes(1);

    private final String name;
    private final Endpoint server;
    private final Connector connector;
    private final Consumer<String> log;
    private final FramedConnection connection;
    private final Termination termination = new Termination();
    private final RemoteServices services;
    private final CompletableFuture<Map<String, String>> terms = new CompletableFuture<>();
    private volatile @Nullable PeerConnections peerConnections;
    private volatile @Nullable CmbBackend cmb;
    private boolean agentBusy;

    private RemoteRti(
            String name, Endpoint server, Connector connector, Consumer<String> log, FramedConnection connection) {
        this.name = name;
        this.server = server;
        this.connector = connector;
        this.log = log;
        this.connection = connection;
        this.services = new RemoteServices(name, connection, termination);
    }

    /**
     * Connects, and retries until the RTI answers or {@code patience} has passed.
     *
     * @param log takes lines for the user, from any thread
     * @throws RefusedException if either end rejects the other
     * @throws AbortedException if no RTI answers in time
     */
    public static RemoteRti connect(
            Endpoint server, String federate, Network network, Duration patience, Consumer<String> log)
            throws InterruptedException {
        Connector connector = network.connector();
        long start = System.nanoTime();
        for (long reminders = 0; ; Thread.sleep(RETRY.toMillis())) {
            try {
                RemoteRti rti = new RemoteRti(federate, server, connector, log, connector.dialRti(server, federate));
                rti.termination.add(rti.connection);
                rti.connection.start("rti", rti.new RtiReceiver());
                return rti;
            } catch (ConnectionRejectedException e) {
                throw new RefusedException("cannot join at " + server + ": " + e.getMessage(), e);
            } catch (IOException e) {
                String problem =
                        "the RTI at " + server + " (" + FramedConnection.describe(e, connector.timeout()) + ")";
                Duration waited = Duration.ofNanos(System.nanoTime() - start);
                if (waited.compareTo(patience) >= 0) {
                    throw new AbortedException("gave up after " + waited.toSeconds() + " s waiting for " + problem);
                }
                if (waited.dividedBy(REMINDER) >= reminders) {
                    reminders++;
                    log.accept("waiting for " + problem);
                }
            }
        }
    }

    /**
     * Sends this federate's join request to the RTI's {@link RtiServer.Policy}, and returns the policy's reply.
     *
     * @throws RefusedException if the policy rejects the federate
     */
    public Map<String, String> introduce(Map<String, String> introduction) throws InterruptedException {
        MessageCodec.send(connection, new Message.Terms(introduction));
        return termination.await(terms);
    }

    /** The services, with interactions and time going through the RTI. */
    public Rti rti() {
        return new CheckedRti(services);
    }

    /**
     * The services, with interactions and null messages going straight to peers, as under {@link
     * EmbeddedRti#withNullMessages}. It returns once every peer has come.
     *
     * @param listen where peers reach this federate
     */
    public Rti rtiWithNullMessages(Roster roster, Endpoint listen, NullMessages when) throws InterruptedException {
        PeerConnections peers = new PeerConnections(name, roster, connector, termination);
        peerConnections = peers;
        peers.connect(listen, connection, log);
        CmbBackend backend = new CmbBackend(services, roster.channels(), peers, when);
        cmb = backend;
        return new CheckedRti(backend);
    }

    /**
     * Runs an agent until it has finished. The agent works on other threads, so a failure of the federation ends this
     * call even in the middle of a long event.
     *
     * @throws AbortedException if the federation fails first
     */
    public void run(Agent agent) throws InterruptedException {
        AgentRunner runner = new AgentRunner(agent);
        try {
            termination.await(runner.start());
        } finally {
            agentBusy = !runner.stop();
        }
    }

    /** Whether the agent is still in the middle of some work, although {@link #run} is over. */
    public boolean isAgentBusy() {
        return agentBusy;
    }

    /** Stops the federation, and tells everybody why. It may be called from any thread. */
    public void abort(String reason) {
        termination.terminate(CloseReason.aborted(reason));
    }

    public long nullMessages() {
        CmbBackend backend = cmb;
        return backend == null ? 0 : backend.nullMessages();
    }

    /** The bytes exchanged with the RTI, and those sent to peers, before any encryption. */
    public long wireBytes() {
        PeerConnections peers = peerConnections;
        return connection.bytesSent() + connection.bytesReceived() + (peers == null ? 0 : peers.bytesSent());
    }

    @Override
    public void close() {
        termination.terminate(CloseReason.BYE);
        termination.awaitClosed();
    }

    private final class RtiReceiver implements FramedConnection.Receiver {
        @Override
        public void frame(FrameInput frame) throws ProtocolException {
            Message message = MessageCodec.read(frame);
            PeerConnections peers = peerConnections;
            if (message instanceof Message.Notice notice) {
                log.accept(notice.text());
            } else if (message instanceof Message.Terms given) {
                terms.complete(given.entries());
            } else if (message instanceof Message.Peer peer && peers != null) {
                peers.dial(peer);
            } else {
                services.receive(message);
            }
        }

        @Override
        public void caughtUp() {
            services.caughtUp();
        }

        @Override
        public void onHeartbeat(FrameOutput out) {
            CmbBackend backend = cmb;
            if (backend != null) {
                backend.standings().forEach(standing -> MessageCodec.write(new Message.Status(standing), out));
            }
        }

        @Override
        public void ended(CloseReason closeReason) {
            termination.connectionClosed("the RTI at " + server, closeReason);
        }
    }
}
