package io.tandemsim.dtss.internal.exchange;

import io.tandemsim.dtss.World;
import io.tandemsim.dtss.internal.frame.FrameExchange;
import io.tandemsim.rti.PeerMesh;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Exchanges frames directly with every other node, over a TCP mesh. */
public final class MeshExchange implements FrameExchange {
    private final World world;
    private final PeerMesh mesh;
    private final int[] peers;
    private final long frames;
    private long frame;

    /** {@code frames} is the total number of exchanges in the run, the warm-up included. */
    public MeshExchange(World world, int self, PeerMesh mesh, long frames) {
        this.frames = frames;
        this.world = world;
        this.mesh = mesh;
        this.peers = IntStream.range(0, world.nodes().size())
                .filter(node -> node != self)
                .toArray();
    }

    @Override
    public void start(Runnable wake) {
        mesh.onFrame(wake);
    }

    @Override
    public boolean isOpen() {
        return true;
    }

    @Override
    public void send(List<List<byte[]>> packets) {
        for (int peer : peers) {
            mesh.send(peer, frame, packets.get(peer), frame == frames - 1);
        }
    }

    @Override
    public boolean gather(List<byte[]> packets) {
        for (int peer : peers) {
            if (!mesh.hasFrame(peer)) {
                return false;
            }
        }
        for (int peer : peers) {
            packets.addAll(mesh.take(peer, frame));
        }
        frame++;
        return true;
    }

    @Override
    public boolean leave() {
        return true;
    }

    @Override
    public String awaited() {
        return "node "
                + IntStream.of(peers)
                        .filter(peer -> !mesh.hasFrame(peer))
                        .mapToObj(peer -> world.nodes().get(peer).name())
                        .collect(Collectors.joining(", "));
    }
}
