package io.tandemsim.rti.internal.mesh;

import static java.util.Objects.requireNonNull;

import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.PeerMesh;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.internal.net.Connector;
import io.tandemsim.rti.internal.net.Ending;
import io.tandemsim.rti.internal.net.Fate;
import io.tandemsim.rti.internal.net.FrameInput;
import io.tandemsim.rti.internal.net.Line;
import io.tandemsim.rti.internal.net.Listener;
import io.tandemsim.rti.internal.net.Refusal;
import io.tandemsim.rti.internal.net.Secret;
import io.tandemsim.rti.internal.protocol.Message;
import io.tandemsim.rti.internal.protocol.Wire;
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

/** Connects one node of a {@link PeerMesh} to all the others. */
public final class MeshSetUp implements AutoCloseable {
    private static final Duration RETRY = Duration.ofMillis(100);
    private static final Duration FIRST_REMINDER = Duration.ofSeconds(5);

    private final List<PeerMesh.Member> members;
    private final List<String> names;
    private final int self;
    private final Map<String, String> view;
    private final Connector connector;
    private final Fate fate;
    private final Consumer<String> log;
    private final BiConsumer<Integer, Line> attach;
    private final Secret master = Secret.random();
    private final Listener listener;
    private final Map<String, Line> lines = new ConcurrentHashMap<>();
    private final Set<String> settled = ConcurrentHashMap.newKeySet();
    private final CountDownLatch complete;

    /** At the first node: how those that have come so far can be called. */
    private final List<Message.Peer> offers = new ArrayList<>();

    public MeshSetUp(
            List<PeerMesh.Member> members,
            int self,
            Map<String, String> view,
            Connector connector,
            Fate fate,
            Consumer<String> log,
            BiConsumer<Integer, Line> attach) {
        this.members = members;
        this.names = members.stream().map(PeerMesh.Member::name).toList();
        this.self = self;
        this.view = view;
        this.connector = connector;
        this.fate = fate;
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
            String trouble = self == 0 || lines.containsKey(names.get(0)) ? "" : callFirst();
            fate.check();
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

    /** Takes a message that is no part of a frame. */
    public void receive(String from, Message message) throws ProtocolException {
        if (self == 0 && message instanceof Message.Terms terms) {
            check(from, terms.entries());
        } else if (self == 0
                && message instanceof Message.Peer offer
                && offer.name().equals(from)) {
            introduce(offer);
        } else if (from.equals(names.get(0)) && message instanceof Message.Peer peer) {
            Daemons.start("dial-" + peer.name(), () -> call(peer));
        } else {
            throw new ProtocolException("a frame is out of place");
        }
    }

    @Override
    public void close() {
        listener.close();
    }

    private String callFirst() {
        Endpoint first = members.get(0).endpoint();
        try {
            Line line = connector.dialRti(first, names.get(self));
            add(names.get(0), line);
            Wire.send(
                    line,
                    List.of(
                            new Message.Terms(view),
                            new Message.Peer(names.get(self), endpoint(), connector.certificate(), master.bytes())));
            return "";
        } catch (Refusal e) {
            throw new RefusedException("cannot join node " + names.get(0) + " at " + first + ": " + e.getMessage(), e);
        } catch (IOException e) {
            return " (" + first + ": " + Line.describe(e, connector.timeout()) + ")";
        }
    }

    private void call(Message.Peer peer) {
        try {
            add(peer.name(), connector.dialPeer(peer.endpoint(), names.get(self), peer.secret(), peer.certificate()));
        } catch (IOException | RuntimeException e) {
            fate.seal(Ending.aborted("node " + names.get(self) + " cannot reach node " + peer.name() + " at "
                    + peer.endpoint() + ": " + Line.describe(e, connector.timeout())));
        }
    }

    private void add(String name, Line line) {
        int index = names.indexOf(name);
        if (index < 0 || index == self || lines.putIfAbsent(name, line) != null) {
            line.start(name, new Line.Receiver() {
                @Override
                public void frame(FrameInput frame) {
                    // The line is being ended.
                }

                @Override
                public void ended(Ending ending) {
                    // Nothing depended on it.
                }
            });
            line.end(Ending.refused("node " + names.get(self) + " expects no connection from " + name));
            return;
        }
        attach.accept(index, line);
        // The first node waits for each to be checked, or the frames could begin before a disagreement was known.
        if (self != 0) {
            settle(name);
        }
    }

    private void check(String node, Map<String, String> theirs) {
        SettingsDiff.difference(view, names.get(0), theirs, node)
                .ifPresent(difference -> fate.seal(Ending.refused(difference)));
    }

    /** A newcomer calls those that came before it, each with a secret that is good for its own name alone. */
    private synchronized void introduce(Message.Peer offer) {
        Line line = requireNonNull(lines.get(offer.name()));
        for (Message.Peer earlier : offers) {
            Wire.send(line, earlier.forDialler(offer.name()));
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
