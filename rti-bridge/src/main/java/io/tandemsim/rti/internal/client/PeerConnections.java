package io.tandemsim.rti.internal.client;

import static java.util.Objects.requireNonNull;

import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.internal.backend.ChannelQueries;
import io.tandemsim.rti.internal.cmb.CmbBackend;
import io.tandemsim.rti.internal.cmb.PeerInbox;
import io.tandemsim.rti.internal.net.CloseReason;
import io.tandemsim.rti.internal.net.ConnectionErrors;
import io.tandemsim.rti.internal.net.ConnectionRejectedException;
import io.tandemsim.rti.internal.net.Connector;
import io.tandemsim.rti.internal.net.FrameInput;
import io.tandemsim.rti.internal.net.FrameStream;
import io.tandemsim.rti.internal.net.FramedConnection;
import io.tandemsim.rti.internal.net.Secret;
import io.tandemsim.rti.internal.net.TcpListener;
import io.tandemsim.rti.internal.net.Termination;
import io.tandemsim.rti.internal.net.Timeouts;
import io.tandemsim.rti.internal.protocol.Message;
import io.tandemsim.rti.internal.protocol.MessageCodec;
import io.tandemsim.rti.internal.thread.Daemons;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A federate's direct connections to its CMB peers, one to each. They are protected as its connection to the RTI is.
 */
public final class PeerConnections implements CmbBackend.Transport {
    private static final Duration RETRY = Duration.ofMillis(200);

    /** How long a peer that has never answered is dialled. A firewall is a likelier cause than an outage, so this is soon over. */
    private static final Duration FIRST_CONTACT = Duration.ofSeconds(30);

    private final String name;
    private final Roster roster;
    private final Connector connector;
    private final Termination termination;
    private final Consumer<String> log;
    private final Set<String> peers;
    private final Secret master = Secret.random();
    private final PeerInbox inbox = new PeerInbox();
    private final Map<String, FramedConnection> connections = new ConcurrentHashMap<>();
    private final CompletableFuture<Boolean> complete = new CompletableFuture<>();

    /** The peers that have been heard from, and those that have said that they have reached the end. */
    private final Set<String> heard = ConcurrentHashMap.newKeySet();

    private final Set<String> finishedPeers = ConcurrentHashMap.newKeySet();
    private volatile boolean finished;
    private volatile @Nullable TcpListener listener;

    public PeerConnections(
            String name, Roster roster, Connector connector, Termination termination, Consumer<String> log) {
        this.name = name;
        this.roster = roster;
        this.connector = connector;
        this.termination = termination;
        this.log = log;
        this.peers = ChannelQueries.peersOf(name, roster.channels());
    }

    /**
     * Listens, has the RTI pass the address on, and waits until every peer is connected. It goes on listening only if a peer may need to
     * resume its connection.
     */
    public void connect(Endpoint listen, RtiConnection toRti) throws InterruptedException {
        if (peers.isEmpty()) {
            return;
        }
        TcpListener own = connector.listen(listen, Optional.of(master), this::add, log);
        listener = own;
        own.start();
        String host = own.isOnAllAddresses() ? toRti.localAddress().getHostAddress() : listen.host();
        toRti.send(List.of(
                new Message.Peer(name, new Endpoint(host, own.port()), connector.certificate(), master.bytes())));
        termination.await(complete);
        if (connections.values().stream().noneMatch(FramedConnection::isResumable)) {
            stopListening();
        }
    }

    public void stopListening() {
        TcpListener own = listener;
        if (own != null) {
            own.close();
        }
    }

    /** Dials a peer that the RTI has introduced, without holding up the caller. */
    public void dial(Message.Peer peer) {
        Daemons.start("dial-" + peer.name(), () -> {
            try {
                add(peer.name(), reach(peer));
            } catch (IOException | RuntimeException e) {
                termination.terminate(CloseReason.aborted(name + " cannot reach federate " + peer.name() + " at "
                        + peer.endpoint() + ": " + ConnectionErrors.describe(e, connector.timeout())));
            }
        });
    }

    /** Tells the peers that this federate has sent all that it ever will. Neither side then minds losing the other. */
    public void finish() {
        finished = true;
        connections.values().stream()
                .filter(FramedConnection::isRevised)
                .forEach(connection -> MessageCodec.send(connection, new Message.Finished()));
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
        if (!finishedPeers.contains(to)) {
            FramedConnection connection = requireNonNull(connections.get(to));
            MessageCodec.awaitRoom(connection);
            MessageCodec.send(connection, messages);
        }
    }

    private FramedConnection reach(Message.Peer peer) throws IOException {
        long start = System.nanoTime();
        for (boolean told = false; ; LockSupport.parkNanos(RETRY.toNanos())) {
            termination.check();
            try {
                return connector.dialPeer(peer.endpoint(), name, peer.secret(), peer.certificate());
            } catch (IOException e) {
                boolean silent = e instanceof SocketTimeoutException;
                Duration patience = Collections.min(
                        List.of(connector.timeouts().reconnect(), silent ? FIRST_CONTACT : Timeouts.AFTER_CLOSE));
                if (e instanceof ConnectionRejectedException || System.nanoTime() - start >= patience.toNanos()) {
                    throw e;
                }
                if (silent && !told) {
                    told = true;
                    log.accept("federate " + peer.name() + " does not answer at " + peer.endpoint() + "; trying again");
                }
            }
        }
    }

    /** A peer dials a second time if its first connection broke as it was opened. That one has carried nothing. */
    private synchronized void add(String peer, FramedConnection connection) {
        boolean expected = peers.contains(peer) && !heard.contains(peer);
        FramedConnection unused = expected ? connections.put(peer, connection) : null;
        if (!expected) {
            connection.end(CloseReason.refused(name + " expects no connection from " + peer));
        } else if (unused != null) {
            unused.end(CloseReason.BYE);
        }
        connection.start(peer, new PeerReceiver(peer));
        termination.add(connection);
        if (connections.size() == peers.size()) {
            complete.complete(true);
        }
    }

    private boolean isNeeded(String peer) {
        return !finished && !finishedPeers.contains(peer);
    }

    private final class PeerReceiver implements FrameStream.Receiver {
        private final String peer;
        private List<Message> batch = new ArrayList<>();

        PeerReceiver(String peer) {
            this.peer = peer;
        }

        @Override
        public void frame(FrameInput frame) throws ProtocolException {
            Message message = MessageCodec.read(frame);
            if (message instanceof Message.Finished) {
                finishedPeers.add(peer);
            } else {
                batch.add(message);
            }
        }

        @Override
        public void missing(Duration silence, Duration left) {
            if (isNeeded(peer)) {
                log.accept(Timeouts.awaiting("the peer " + peer, silence, left));
            }
        }

        @Override
        public void back() {
            if (isNeeded(peer)) {
                log.accept("the peer " + peer + " is back");
            }
        }

        @Override
        public void caughtUp() {
            if (!batch.isEmpty()) {
                PeerInbox.Batch complete = new PeerInbox.Batch(peer, batch);
                batch = new ArrayList<>();
                heard.add(peer);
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
            } else if (closeReason.kind() != CloseReason.Kind.BYE && isNeeded(peer)) {
                termination.connectionClosed("federate " + peer + ", as seen from " + name, closeReason);
            }
        }
    }
}
