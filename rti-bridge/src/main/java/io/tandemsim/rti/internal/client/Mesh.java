package io.tandemsim.rti.internal.client;

import static java.util.Objects.requireNonNull;

import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.internal.backend.ChannelQueries;
import io.tandemsim.rti.internal.cmb.CmbBackend;
import io.tandemsim.rti.internal.cmb.Mailbox;
import io.tandemsim.rti.internal.net.Connector;
import io.tandemsim.rti.internal.net.Ending;
import io.tandemsim.rti.internal.net.Fate;
import io.tandemsim.rti.internal.net.FrameInput;
import io.tandemsim.rti.internal.net.Line;
import io.tandemsim.rti.internal.net.Listener;
import io.tandemsim.rti.internal.net.Secret;
import io.tandemsim.rti.internal.protocol.Message;
import io.tandemsim.rti.internal.protocol.Wire;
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

/** A federate's own lines to its peers, one to each. They are protected as its line to the RTI is. */
public final class Mesh implements CmbBackend.Post {
    private final String name;
    private final Roster roster;
    private final Connector connector;
    private final Fate fate;
    private final Set<String> peers;
    private final Secret master = Secret.random();
    private final Mailbox mailbox = new Mailbox();
    private final Map<String, Line> lines = new ConcurrentHashMap<>();
    private final CompletableFuture<Boolean> complete = new CompletableFuture<>();

    public Mesh(String name, Roster roster, Connector connector, Fate fate) {
        this.name = name;
        this.roster = roster;
        this.connector = connector;
        this.fate = fate;
        this.peers = ChannelQueries.peersOf(name, roster.channels());
    }

    /** Listens, has the RTI pass the address on, and waits until every peer is connected. Then it stops listening. */
    public void connect(Endpoint listen, Line toRti, Consumer<String> log) throws InterruptedException {
        if (peers.isEmpty()) {
            return;
        }
        try (Listener listener = connector.listen(listen, Optional.of(master), this::add, log)) {
            listener.start();
            String host = listener.isOnAllAddresses() ? toRti.localAddress().getHostAddress() : listen.host();
            Wire.send(
                    toRti,
                    new Message.Peer(
                            name, new Endpoint(host, listener.port()), connector.certificate(), master.bytes()));
            fate.await(complete);
        }
    }

    /** Dials a peer that the RTI has introduced, without holding up the caller. */
    public void dial(Message.Peer peer) {
        Daemons.start("dial-" + peer.name(), () -> {
            try {
                add(peer.name(), connector.dialPeer(peer.endpoint(), name, peer.secret(), peer.certificate()));
            } catch (IOException | RuntimeException e) {
                fate.seal(Ending.aborted(name + " cannot reach federate " + peer.name() + " at " + peer.endpoint()
                        + ": " + Line.describe(e, connector.timeout())));
            }
        });
    }

    /** What this federate has sent to its peers, so that no byte is counted at both ends. */
    public long bytesSent() {
        return lines.values().stream().mapToLong(Line::bytesSent).sum();
    }

    @Override
    public Mailbox mailbox(String federate) {
        return mailbox;
    }

    @Override
    public void send(String from, String to, List<Message> messages) {
        Wire.sendWhenRoom(requireNonNull(lines.get(to)), messages);
    }

    private void add(String peer, Line line) {
        if (!peers.contains(peer) || lines.putIfAbsent(peer, line) != null) {
            line.end(Ending.refused(name + " expects no connection from " + peer));
        }
        line.start(peer, new PeerReceiver(peer));
        fate.add(line);
        if (lines.size() == peers.size()) {
            complete.complete(true);
        }
    }

    private final class PeerReceiver implements Line.Receiver {
        private final String peer;
        private List<Message> batch = new ArrayList<>();

        PeerReceiver(String peer) {
            this.peer = peer;
        }

        @Override
        public void frame(FrameInput frame) throws ProtocolException {
            batch.add(Wire.read(frame));
        }

        @Override
        public void caughtUp() {
            if (!batch.isEmpty()) {
                Mailbox.Letter letter = new Mailbox.Letter(peer, batch);
                batch = new ArrayList<>();
                mailbox.put(letter);
            }
        }

        /** A peer that says goodbye too soon also says it to the manager, which knows whether the end has come. */
        @Override
        public void ended(Ending ending) {
            caughtUp();
            if (roster.observers().contains(peer)) {
                mailbox.put(new Mailbox.Letter(peer, List.of()));
            } else if (ending.kind() != Ending.Kind.BYE) {
                fate.lineEnded("federate " + peer + ", as seen from " + name, ending);
            }
        }
    }
}
