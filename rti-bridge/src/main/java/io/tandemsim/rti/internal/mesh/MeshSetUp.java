package io.tandemsim.rti.internal.mesh;

import static java.util.Objects.requireNonNull;

import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.PeerMesh;
import io.tandemsim.rti.RefusedException;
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
import io.tandemsim.rti.internal.protocol.Message;
import io.tandemsim.rti.internal.protocol.MessageCodec;
import io.tandemsim.rti.internal.thread.Daemons;
import java.io.IOException;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Connects one node of a {@code PeerMesh} to all the other nodes. */
public final class MeshSetUp implements AutoCloseable {
    private static final Duration RETRY = Duration.ofMillis(100);
    private static final Duration FIRST_REMINDER = Duration.ofSeconds(5);

    private final List<PeerMesh.Member> members;
    private final List<String> names;
    private final int self;
    private final Map<String, String> settings;
    private final Connector connector;
    private final Termination termination;
    private final Consumer<String> log;
    private final BiConsumer<Integer, FramedConnection> attach;
    private final Secret master = Secret.random();
    private final TcpListener listener;
    private final Map<String, FramedConnection> connections = new ConcurrentHashMap<>();
    private final Set<String> settled = ConcurrentHashMap.newKeySet();
    private final CountDownLatch complete;

    /** Kept by the first node only: the addresses of the nodes that have connected so far. */
    private final List<Message.Peer> offers = new ArrayList<>();

    public MeshSetUp(
            List<PeerMesh.Member> members,
            int self,
            Map<String, String> settings,
            Connector connector,
            Termination termination,
            Consumer<String> log,
            BiConsumer<Integer, FramedConnection> attach) {
        this.members = members;
        this.names = members.stream().map(PeerMesh.Member::name).toList();
        this.self = self;
        this.settings = settings;
        this.connector = connector;
        this.termination = termination;
        this.log = log;
        this.attach = attach;
        this.complete = new CountDownLatch(members.size() - 1);
        Endpoint own = members.get(self).endpoint();
        this.listener = self == 0
                ? connector.listen(own, this::add, log)
                : connector.listen(own, Optional.of(master), this::add, log);
    }

    public Endpoint endpoint() {
        return new Endpoint(members.get(self).endpoint().host(), listener.port());
    }

    public void connect(Duration patience) throws InterruptedException {
        listener.start();
        long start = System.nanoTime();
        Duration reminder = FIRST_REMINDER;
        do {
            String trouble = self == 0 || connections.containsKey(names.get(0)) ? "" : dialFirst();
            termination.check();
            Duration waited = Duration.ofNanos(System.nanoTime() - start);
            if (complete.getCount() > 0 && waited.compareTo(patience) > 0) {
                throw new AbortedException(
                        "gave up after " + waited.toSeconds() + " s waiting for " + missing() + trouble);
            }
            if (waited.compareTo(reminder) > 0) {
                reminder = reminder.multipliedBy(2);
                log.accept("waiting for " + missing() + trouble);
            }
        } while (!complete.await(RETRY.toNanos(), TimeUnit.NANOSECONDS));
        listener.close();
    }

    /** Takes a set-up message, which is any message that is not part of a simulation frame. */
    public void receive(String from, Message message) throws ProtocolException {
        if (self == 0 && message instanceof Message.Terms terms) {
            check(from, terms.entries());
        } else if (self == 0
                && message instanceof Message.Peer offer
                && offer.name().equals(from)) {
            introduce(offer);
        } else if (from.equals(names.get(0)) && message instanceof Message.Peer peer) {
            Daemons.start("dial-" + peer.name(), () -> dial(peer));
        } else {
            throw Message.unexpected(message);
        }
    }

    @Override
    public void close() {
        listener.close();
    }

    private String dialFirst() {
        Endpoint first = members.get(0).endpoint();
        try {
            FramedConnection connection = connector.dialRti(first, names.get(self));
            add(names.get(0), connection);
            MessageCodec.send(
                    connection,
                    List.of(
                            new Message.Terms(settings),
                            new Message.Peer(names.get(self), endpoint(), connector.certificate(), master.bytes())));
            return "";
        } catch (ConnectionRejectedException e) {
            throw new RefusedException("cannot join node " + names.get(0) + " at " + first + ": " + e.getMessage(), e);
        } catch (IOException e) {
            return " (" + first + ": " + ConnectionErrors.describe(e, connector.timeout()) + ")";
        }
    }

    private void dial(Message.Peer peer) {
        try {
            add(peer.name(), connector.dialPeer(peer.endpoint(), names.get(self), peer.secret(), peer.certificate()));
        } catch (IOException | RuntimeException e) {
            termination.terminate(CloseReason.aborted("node " + names.get(self) + " cannot reach node " + peer.name()
                    + " at " + peer.endpoint() + ": " + ConnectionErrors.describe(e, connector.timeout())));
        }
    }

    private void add(String name, FramedConnection connection) {
        int index = names.indexOf(name);
        if (index < 0 || index == self || connections.putIfAbsent(name, connection) != null) {
            connection.start(name, new FrameStream.Receiver() {
                @Override
                public void frame(FrameInput frame) {
                    // The connection is being refused, so its frames are ignored.
                }

                @Override
                public void ended(CloseReason closeReason) {
                    // Nothing depended on this connection.
                }
            });
            connection.end(CloseReason.refused("node " + names.get(self) + " expects no connection from " + name));
            return;
        }
        attach.accept(index, connection);
        // The first node counts a peer only once its settings are checked, or frames could begin before a disagreement
        // was known.
        if (self != 0) {
            settle(name);
        }
    }

    private void check(String node, Map<String, String> theirs) {
        SettingsDiff.difference(settings, names.get(0), theirs, node)
                .ifPresent(difference -> termination.terminate(CloseReason.refused(difference)));
    }

    /** Tells a new node to dial the earlier ones, each with a secret that is valid for the new node's name alone. */
    private synchronized void introduce(Message.Peer offer) {
        FramedConnection connection = requireNonNull(connections.get(offer.name()));
        for (Message.Peer earlier : offers) {
            MessageCodec.send(connection, earlier.forDialler(offer.name()));
        }
        offers.add(offer);
        settle(offer.name());
    }

    private void settle(String name) {
        if (settled.add(name)) {
            complete.countDown();
        }
    }

    private String missing() {
        return "node "
                + names.stream()
                        .filter(name -> !name.equals(names.get(self)) && !settled.contains(name))
                        .collect(Collectors.joining(", "));
    }
}
