package io.tandemsim.rti;

import static java.util.Objects.requireNonNull;

import io.tandemsim.rti.internal.client.AgentRunner;
import io.tandemsim.rti.internal.mesh.MeshSetUp;
import io.tandemsim.rti.internal.net.CloseReason;
import io.tandemsim.rti.internal.net.FrameInput;
import io.tandemsim.rti.internal.net.FrameOutput;
import io.tandemsim.rti.internal.net.FrameStream;
import io.tandemsim.rti.internal.net.FramedConnection;
import io.tandemsim.rti.internal.net.Termination;
import io.tandemsim.rti.internal.protocol.MessageCodec;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One node of a full TCP mesh that moves in frames, with no RTI. For each frame a node sends every peer some packets
 * and then a stamped end of frame. Connections are protected, and failures handled, as they are between an RTI and its
 * federates.
 *
 * <p>The other nodes connect to the first node, which checks that they all have the same settings and introduces them
 * to each other. So it is the first node that holds the RTI's {@link Credentials}.
 */
public final class PeerMesh implements AutoCloseable {
    /** The most bytes in one packet. */
    public static final int LARGEST_PACKET = FrameOutput.LARGEST_FRAME - 1 - Integer.BYTES;

    private static final int PACKET = 64;
    private static final int END_OF_FRAME = 65;

    /**
     * How long a reader spins before it sleeps. Linux often wakes a sleeping node on the core of the node that woke it,
     * and that frame then takes twice as long.
     */
    private static final Duration POLLING = Duration.ofMillis(3);

    /** A node's name and address, in the list that all nodes share. Any node but the first may give port 0. */
    public record Member(String name, Endpoint endpoint) {}

    private final List<Member> members;
    private final Termination termination = new Termination();
    private final List<Peer> peers = new ArrayList<>();
    private final MeshSetUp setUp;
    private final Duration polling;
    private volatile Runnable wake = () -> {};

    /**
     * Binds this node's address.
     *
     * @param settings what all nodes must agree on
     * @throws RefusedException if the address cannot or may not be used
     */
    public PeerMesh(
            List<Member> members, int self, Map<String, String> settings, Network network, Consumer<String> log) {
        this.members = List.copyOf(members);
        long nodesHere = members.stream()
                .filter(member -> member.endpoint()
                        .host()
                        .equals(members.get(self).endpoint().host()))
                .count();
        boolean coreForEachReader =
                nodesHere * (members.size() - 1) <= Runtime.getRuntime().availableProcessors();
        this.polling = coreForEachReader ? POLLING : Duration.ZERO;
        members.forEach(member -> peers.add(new Peer(member.name())));
        this.setUp = new MeshSetUp(
                this.members,
                self,
                settings,
                network.withReconnect(Duration.ZERO).connector(),
                termination,
                log,
                (index, connection) -> peers.get(index).attach(connection));
    }

    /** This node's address, with the port that was chosen if port 0 was given. */
    public Endpoint endpoint() {
        return setUp.endpoint();
    }

    /**
     * Waits until every peer is connected, and then runs an agent until it has finished. The agent works on whichever
     * thread has just read what it was waiting for.
     *
     * @throws AbortedException if a node is lost, fails or never comes
     * @throws RefusedException if the nodes disagree
     */
    public void run(Agent agent, Duration patience) throws InterruptedException {
        setUp.connect(patience);
        AgentRunner runner = new AgentRunner(agent, () -> false);
        try {
            termination.await(runner.start());
        } finally {
            runner.stop();
        }
    }

    /** Sets the action that runs, on any thread, when a peer's frame is complete. */
    public void onFrame(Runnable newWake) {
        wake = newWake;
    }

    /**
     * Sends a peer's share of a frame in one write. It never blocks, so two nodes with large frames cannot deadlock;
     * and since a node is never more than a frame ahead, at most two frames wait.
     *
     * @param last whether nothing will follow, so that the peer does not report this node as lost when it disconnects
     */
    public void send(int peer, long frame, List<byte[]> packets, boolean last) {
        requireNonNull(peers.get(peer).connection).send(out -> {
            packets.forEach(packet -> out.begin(PACKET).bytes(packet).end());
            out.begin(END_OF_FRAME).int64(frame).int8(last ? 1 : 0).end();
        });
    }

    /** Whether a peer's next frame has come whole. */
    public boolean hasFrame(int peer) {
        return !peers.get(peer).frames.isEmpty();
    }

    /** The packets of a peer's next frame, which must be the one with this stamp. */
    public List<byte[]> take(int peer, long frame) {
        Frame next = peers.get(peer).frames.remove();
        if (next.stamp() != frame) {
            throw new AbortedException(
                    "node " + members.get(peer).name() + " ended frame " + next.stamp() + " in place of " + frame);
        }
        return next.packets();
    }

    /** Stops every node, and tells them why. It may be called from any thread. */
    public void abort(String reason) {
        termination.terminate(CloseReason.aborted(reason));
    }

    @Override
    public void close() {
        setUp.close();
        termination.terminate(CloseReason.BYE);
        termination.awaitClosed();
    }

    private record Frame(long stamp, List<byte[]> packets) {}

    private final class Peer implements FrameStream.Receiver {
        final Queue<Frame> frames = new ConcurrentLinkedQueue<>();
        volatile @Nullable FramedConnection connection;
        private final String name;
        private List<byte[]> packets = new ArrayList<>();
        private boolean frameArrived;
        private boolean finished;

        Peer(String name) {
            this.name = name;
        }

        void attach(FramedConnection connected) {
            connection = connected;
            connected.start(name, this);
            termination.add(connected);
        }

        @Override
        public void frame(FrameInput frame) throws ProtocolException {
            if (frame.type() == PACKET) {
                packets.add(frame.bytes());
            } else if (frame.type() == END_OF_FRAME) {
                frames.add(new Frame(frame.int64(), packets));
                finished = frame.int8() == 1;
                packets = new ArrayList<>();
                frameArrived = true;
            } else {
                setUp.receive(name, MessageCodec.read(frame));
            }
        }

        @Override
        public void caughtUp() {
            if (frameArrived) {
                frameArrived = false;
                wake.run();
            }
        }

        @Override
        public Duration polling() {
            return polling;
        }

        @Override
        public void ended(CloseReason closeReason) {
            if (finished && closeReason.kind() != CloseReason.Kind.ABORTED) {
                caughtUp();
            } else {
                termination.connectionClosed("node " + name, closeReason);
            }
        }
    }
}
