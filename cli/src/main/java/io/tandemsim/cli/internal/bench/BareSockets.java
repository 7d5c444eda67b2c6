package io.tandemsim.cli.internal.bench;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.csp.FederationException;
import io.tandemsim.rti.internal.thread.Daemons;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/**
 * A baseline for benchmarks: processes that do nothing but exchange messages in steps. They run in a {@link JvmPool}, so that they are warmed up
 * as Tandem's own are. This process starts and times them, and in a star it is the hub too.
 */
public final class BareSockets {
    private static final int PATIENCE_MILLIS = 60_000;

    /** Who sends to whom in each step. */
    enum Pattern {
        /** Each node sends to the hub, which answers them all once it has heard from all. That is a request and a grant for each. */
        STAR,
        /** Each node sends to every other, and waits for theirs. */
        MESH
    }

    /** One end of a connection. */
    private record Wire(Socket socket, DataInputStream in, DataOutputStream out) {
        static Wire of(Socket socket) throws IOException {
            socket.setTcpNoDelay(true);
            return new Wire(
                    socket,
                    new DataInputStream(socket.getInputStream()),
                    new DataOutputStream(socket.getOutputStream()));
        }
    }

    private BareSockets() {}

    /** Returns the seconds that the steps take, with messages of this many bytes. */
    static double time(JvmPool pool, Pattern pattern, int nodes, int steps, int bytes)
            throws IOException, InterruptedException {
        try (ServerSocket server = listen(nodes)) {
            FutureTask<Double> hub = new FutureTask<>(() -> lead(server, pattern, nodes, steps, bytes));
            Daemons.start("hub", hub);
            pool.run(Collections.nCopies(
                    nodes,
                    Stream.of(NodeCommand.NAME, server.getLocalPort(), pattern, nodes, steps, bytes)
                            .map(String::valueOf)
                            .toList()));
            return hub.get();
        } catch (ExecutionException e) {
            throw new FederationException("the bare sockets failed: " + e.getCause(), e);
        }
    }

    private static double lead(ServerSocket server, Pattern pattern, int nodes, int steps, int bytes)
            throws IOException {
        List<Wire> wires = new ArrayList<>();
        try {
            List<Integer> ports = new ArrayList<>();
            while (wires.size() < nodes) {
                Wire wire = Wire.of(server.accept());
                wires.add(wire);
                wire.out.writeInt(ports.size());
                for (int port : ports) {
                    wire.out.writeInt(port);
                }
                ports.add(wire.in.readInt());
            }
            byte[] message = new byte[bytes];
            receive(wires, message);
            long start = System.nanoTime();
            send(wires, message);
            for (int step = 0; pattern == Pattern.STAR && step < steps; step++) {
                receive(wires, message);
                send(wires, message);
            }
            receive(wires, message);
            return (System.nanoTime() - start) / 1e9;
        } finally {
            wires.forEach(wire -> Daemons.closeQuietly(wire.socket));
        }
    }

    private static ServerSocket listen(int nodes) throws IOException {
        ServerSocket server = new ServerSocket(0, nodes, InetAddress.getLoopbackAddress());
        server.setSoTimeout(PATIENCE_MILLIS);
        return server;
    }

    private static void send(List<Wire> wires, byte[] message) throws IOException {
        for (Wire wire : wires) {
            wire.out.write(message);
        }
    }

    private static void receive(List<Wire> wires, byte[] message) throws IOException {
        for (Wire wire : wires) {
            wire.in.readFully(message);
        }
    }

    /** The hidden command that each node runs. */
    @Command(name = NodeCommand.NAME, hidden = true)
    public static final class NodeCommand extends Subcommand {
        static final String NAME = "internal-bare-sockets";

        @Parameters(index = "0")
        int port;

        @Parameters(index = "1")
        Pattern pattern = Pattern.STAR;

        @Parameters(index = "2")
        int nodes;

        @Parameters(index = "3")
        int steps;

        @Parameters(index = "4")
        int bytes;

        @Override
        public Integer call() throws IOException {
            List<Wire> peers = new ArrayList<>();
            try (ServerSocket own = listen(nodes);
                    Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
                List<Wire> hub = List.of(Wire.of(socket));
                meet(hub.get(0), own, peers);
                byte[] message = new byte[bytes];
                send(hub, message);
                receive(hub, message);
                List<Wire> partners = pattern == Pattern.STAR ? hub : peers;
                for (int step = 0; step < steps; step++) {
                    send(partners, message);
                    receive(partners, message);
                }
                send(hub, message);
            } finally {
                peers.forEach(wire -> Daemons.closeQuietly(wire.socket));
            }
            return ExitStatus.DONE;
        }

        /** Dials the nodes that came earlier, whose ports the hub tells, and waits for those that come later. */
        private void meet(Wire hub, ServerSocket own, List<Wire> peers) throws IOException {
            for (int earlier = hub.in.readInt(); earlier > 0; earlier--) {
                peers.add(Wire.of(new Socket(InetAddress.getLoopbackAddress(), hub.in.readInt())));
            }
            hub.out.writeInt(own.getLocalPort());
            while (peers.size() < nodes - 1) {
                peers.add(Wire.of(own.accept()));
            }
        }
    }
}
