package io.tandemsim.rti.internal.client;

import static java.util.Objects.requireNonNull;

import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.internal.backend.ChannelQueries;
import io.tandemsim.rti.internal.cmb.CmbBackend;
import io.tandemsim.rti.internal.cmb.PeerInbox;
import io.tandemsim.rti.internal.net.CloseReason;
import io.tandemsim.rti.internal.net.Connector;
import io.tandemsim.rti.internal.net.FrameInput;
import io.tandemsim.rti.internal.net.FramedConnection;
import io.tandemsim.rti.internal.net.Secret;
import io.tandemsim.rti.internal.net.TcpListener;
import io.tandemsim.rti.internal.net.Termination;
import io.tandemsim.rti.internal.protocol.Message;
import io.tandemsim.rti.internal.protocol.MessageCodec;
import io.tandemsim.rti.internal.thread.Daemons;
import java.io.IOException;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * A federate's direct connections to its CMB peers, one to each. They are protected as its connection to the RTI is.
 */
public final class PeerConnections implements CmbBackend.Transport {
    private final String name;
    private final Roster roster;
    private final Connector connector;
    private final Termination termination;
    private final Set<String> peers;
    private final Secret master = Secret.random();
    private final PeerInbox inbox = new PeerInbox();
    private final Map<String, FramedConnection> connections = new ConcurrentHashMap<>();
    private final CompletableFuture<Boolean> complete = new CompletableFuture<>();

    public PeerConnections(String name, Roster roster, Connector connector, Termination termination) {
        this.name = name;
        this.roster = roster;
        this.connector = connector;
        this.termination = termination;
        this.peers = ChannelQueries.peersOf(name, roster.channels());
    }

    /** Listens, has the RTI pass the address on, and waits until every peer is connected. Then it stops listening. */
    public void connect(Endpoint listen, FramedConnection toRti, Consumer<String> log) throws InterruptedException {
        if (peers.isEmpty()) {
            return;
        }
        try (TcpListener listener = connector.listen(listen, Optional.of(master), this::add, log)) {
            listener.start();
            String host = listener.isOnAllAddresses() ? toRti.localAddress().getHostAddress() : listen.host();
            MessageCodec.send(
                    toRti,
                    new Message.Peer(
                            name, new Endpoint(host, listener.port()), connector.certificate(), master.bytes()));
            termination.await(complete);
        }
    }

    /** Dials a peer that the RTI has introduced, without holding up the caller. */
    public void dial(Message.Peer peer) {
        Daemons.start("dial-" + peer.name(), () -> {
            try {
                add(peer.name(), connector.dialPeer(peer.endpoint(), name, peer.secret(), peer.certificate()));
            } catch (IOException | RuntimeException e) {
                termination.terminate(CloseReason.aborted(name + " cannot reach federate " + peer.name() + " at "
                        + peer.endpoint() + ": " + FramedConnection.describe(e, connector.timeout())));
            }
        });
    }

    /**
     * The bytes that this federate has sent to its peers. Bytes received are left out, so that none is counted at both
     * ends.
     */
    public long bytesSent() {
        return connections.values().stream()
                .mapToLong(FramedConnection::bytesSent)
                .sum();
    }

    @Override
    public PeerInbox inbox(String federate) {
        return inbox;
    }

    @Override
    public void send(String from, String to, List<Message> messages) {
        MessageCodec.sendWhenRoom(requireNonNull(connections.get(to)), messages);
    }

    private void add(String peer, FramedConnection connection) {
        if (!peers.contains(peer) || connections.putIfAbsent(peer, connection) != null) {
            connection.end(CloseReason.refused(name + " expects no connection from " + peer));
        }
        connection.start(peer, new PeerReceiver(peer));
        termination.add(connection);
        if (connections.size() == peers.size()) {
            complete.complete(true);
        }
    }

    private final class PeerReceiver implements FramedConnection.Receiver {
        private final String peer;
        private List<Message> batch = new ArrayList<>();

        PeerReceiver(String peer) {
            this.peer = peer;
        }

        @Override
        public void frame(FrameInput frame) throws ProtocolException {
            batch.add(MessageCodec.read(frame));
        }

        @Override
        public void caughtUp() {
            if (!batch.isEmpty()) {
                PeerInbox.Batch complete = new PeerInbox.Batch(peer, batch);
                batch = new ArrayList<>();
                inbox.put(complete);
            }
        }

        /**
         * A goodbye from a peer is ignored here. The peer also sends it to the manager, which knows whether it came too
         * early.
         */
        @Override
        public void ended(CloseReason closeReason) {
            caughtUp();
            if (roster.observers().contains(peer)) {
                inbox.put(new PeerInbox.Batch(peer, List.of()));
            } else if (closeReason.kind() != CloseReason.Kind.BYE) {
                termination.connectionClosed("federate " + peer + ", as seen from " + name, closeReason);
            }
        }
    }
}
