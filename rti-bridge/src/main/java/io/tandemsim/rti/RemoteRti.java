package io.tandemsim.rti;

import io.tandemsim.rti.internal.backend.CheckedRti;
import io.tandemsim.rti.internal.client.AgentRunner;
import io.tandemsim.rti.internal.client.NestedStreams;
import io.tandemsim.rti.internal.client.PeerConnections;
import io.tandemsim.rti.internal.client.RemoteServices;
import io.tandemsim.rti.internal.client.RtiConnection;
import io.tandemsim.rti.internal.cmb.CmbBackend;
import io.tandemsim.rti.internal.multiplex.Substream;
import io.tandemsim.rti.internal.net.CloseReason;
import io.tandemsim.rti.internal.net.Connector;
import io.tandemsim.rti.internal.net.FrameOutput;
import io.tandemsim.rti.internal.net.Termination;
import io.tandemsim.rti.internal.net.Timeouts;
import io.tandemsim.rti.internal.protocol.Message;
import io.tandemsim.rti.internal.protocol.MessageCodec;
import io.tandemsim.rti.internal.thread.Daemons;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One federate's TCP client for a federation that an {@link RtiServer} serves. */
public final class RemoteRti implements AutoCloseable {
    private static final String WAITING_FOR = "waiting for ";

    /** Even a federate that will not wait for the others must give the RTI time to answer. */
    private static final Duration SHORTEST_WAIT = Duration.ofSeconds(2);

    private final String name;
    private final Connector connector;
    private final Consumer<String> log;
    private final long createdAt = System.nanoTime();
    private final Termination termination = new Termination();
    private final RtiConnection connection;
    private final RemoteServices services;
    private final CompletableFuture<Map<String, String>> terms = new CompletableFuture<>();
    private volatile String awaited = "the other federates";
    private volatile @Nullable PeerConnections peerConnections;
    private volatile @Nullable CmbBackend cmb;
    private boolean agentBusy;
    private final int number;
    private final NestedStreams nested = new NestedStreams(termination);

    private RemoteRti(String name, Endpoint server, Connector connector, Duration patience, Consumer<String> log)
            throws InterruptedException {
        this.name = name;
        this.connector = connector;
        this.log = log;
        this.number = 0;
        this.connection = new RtiConnection(server, name, connector, termination, patience, log);
        this.services = new RemoteServices(name, connection, termination, this::tellPeersOfEnd);
    }

    private RemoteRti(RemoteRti outer, Substream stream) {
        this.name = outer.name;
        this.connector = outer.connector;
        this.log = outer.log;
        this.number = stream.number();
        this.connection = new RtiConnection(outer.connection, stream, termination, log);
        this.services = new RemoteServices(name, connection, termination, this::tellPeersOfEnd);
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
        RemoteRti rti = new RemoteRti(federate, server, network.connector(), patience, log);
        rti.connection.start(rti.new RtiReceiver());
        return rti;
    }

    /**
     * Sends this federate's join request to the RTI's {@link RtiServer.Policy}, and returns the policy's reply.
     *
     * @throws RefusedException if the policy rejects the federate
     */
    public Map<String, String> introduce(Map<String, String> introduction) throws InterruptedException {
        connection.introduce(introduction);
        return termination.await(terms);
    }

    /**
     * Sends the join request as the other method does, but waits for the reply only until {@code patience} has passed since {@link #connect}
     * was called.
     *
     * @throws AbortedException if the reply has not come by then. The message names the federates that the RTI is waiting for
     */
    public Map<String, String> introduce(Map<String, String> introduction, Duration patience)
            throws InterruptedException {
        Duration left = Collections.max(List.of(patience.minusNanos(System.nanoTime() - createdAt), SHORTEST_WAIT));
        Daemons.after(
                left,
                () -> terms.completeExceptionally(new AbortedException(
                        "gave up after " + Timeouts.text(patience) + " " + WAITING_FOR + awaited)));
        return introduce(introduction);
    }

    /**
     * Waits until the RTI has begun another {@linkplain RtiServer#nest nested execution}, and returns this federate's client for it. Returns
     * nothing once the RTI has said that there will be no more. One thread at a time may call this.
     *
     * @throws AbortedException if this federation fails first
     */
    public Optional<RemoteRti> nextNested() throws InterruptedException {
        return nested.next().map(stream -> {
            RemoteRti rti = new RemoteRti(this, stream);
            rti.connection.start(rti.new RtiReceiver());
            return rti;
        });
    }

    /** The number that the RTI gave to this execution, or 0 if it is not nested. */
    public int number() {
        return number;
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
        PeerConnections peers = new PeerConnections(name, roster, connector, termination, log);
        peerConnections = peers;
        peers.connect(listen, connection);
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
        AgentRunner runner = new AgentRunner(agent, connection::sharesReader);
        try {
            termination.await(runner.start());
        } catch (RuntimeException e) {
            connection.awaitVerdict();
            throw e;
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
        return connection.bytes() + (peers == null ? 0 : peers.bytesSent());
    }

    @Override
    public void close() {
        termination.terminate(CloseReason.BYE);
        termination.awaitClosed();
        PeerConnections peers = peerConnections;
        if (peers != null) {
            peers.stopListening();
        }
    }

    private void tellPeersOfEnd() {
        PeerConnections peers = peerConnections;
        if (peers != null) {
            peers.finish();
        }
    }

    private final class RtiReceiver implements RtiConnection.Listener {
        @Override
        public void receive(Message message) throws ProtocolException {
            PeerConnections peers = peerConnections;
            if (message instanceof Message.Notice notice) {
                int mark = notice.text().lastIndexOf(WAITING_FOR);
                if (mark >= 0 && !terms.isDone()) {
                    awaited = notice.text().substring(mark + WAITING_FOR.length());
                }
                log.accept(notice.text());
            } else if (message instanceof Message.Terms given) {
                terms.complete(given.entries());
            } else if (message instanceof Message.Peer peer && peers != null) {
                peers.dial(peer);
            } else if (message instanceof Message.Finished) {
                nested.finish();
            } else {
                services.receive(message);
            }
        }

        @Override
        public void opened(Substream stream) {
            nested.add(stream);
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
    }
}
