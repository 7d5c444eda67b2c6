package io.tandemsim.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.internal.thread.Daemons;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntSupplier;
import java.util.stream.Stream;

/** A link on loopback that can be reset, stall or go dead, at any byte. It also puts the connections between CMB peers through relays. */
final class FaultyRelay implements AutoCloseable {
    /** An address as a Peer frame has it. The port follows. */
    private static final String PEER_HOST = "\0\0\0\t127.0.0.1";

    /** Decides what becomes of the bytes that come. */
    interface Saboteur {
        Saboteur NONE = (relay, bytes) -> null;

        /** Returns null to let all the bytes pass. */
        Fault inspect(FaultyRelay relay, byte[] bytes);
    }

    /** So many of the bytes pass, and then the action runs, and then the rest follow if they still can. */
    record Fault(int passed, Runnable action) {}

    private final ServerSocket entrance = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final IntSupplier target;
    private final Saboteur saboteur;
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final Set<Socket> dead = ConcurrentHashMap.newKeySet();
    private final Map<Integer, FaultyRelay> peers = new ConcurrentHashMap<>();
    private volatile long stalledUntil = System.nanoTime();

    /** {@code target} gives the port to connect to, or 0 while connections are to be refused. */
    FaultyRelay(IntSupplier target, Saboteur saboteur) throws IOException {
        this.target = target;
        this.saboteur = saboteur;
        Daemons.start("relay", () -> {
            while (!entrance.isClosed()) {
                accept();
            }
        });
    }

    static FaultyRelay to(Party rti) throws IOException {
        int port = Endpoint.parse(rti.address()).port();
        return new FaultyRelay(() -> port, Saboteur.NONE);
    }

    String address() {
        return "127.0.0.1:" + entrance.getLocalPort();
    }

    /** Waits, within the test's time limit, until a stall has begun. */
    void awaitStall() {
        while (!isStalled()) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    /** Resets every connection at both ends. What is on its way is lost. */
    void reset() {
        List.copyOf(sockets).forEach(this::reset);
    }

    /** Lets nothing pass for a time, and loses nothing. It also ends a longer stall. */
    void stall(Duration time) {
        stalledUntil = System.nanoTime() + time.toNanos();
        peers.values().forEach(peer -> peer.stall(time));
    }

    /** Lets the present connections carry nothing ever again, and tells neither end. New connections work. */
    void goDead() {
        dead.addAll(sockets);
    }

    @Override
    public void close() {
        Daemons.closeQuietly(entrance);
        reset();
        peers.values().forEach(FaultyRelay::close);
    }

    private void accept() {
        Socket far = new Socket();
        Socket near = null;
        try {
            near = entrance.accept();
            sockets.addAll(List.of(near, far));
            int port = target.getAsInt();
            if (port == 0 || entrance.isClosed()) {
                throw new ConnectException("nobody is there");
            }
            far.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
            near.setTcpNoDelay(true);
            far.setTcpNoDelay(true);
            Socket caller = near;
            Daemons.start("relay-out", () -> carry(caller, far, false));
            Daemons.start("relay-back", () -> carry(far, caller, true));
        } catch (IOException e) {
            Stream.of(near, far).filter(Objects::nonNull).forEach(this::reset);
        }
    }

    private void carry(Socket from, Socket to, boolean toCaller) {
        byte[] buffer = new byte[16 << 10];
        try {
            for (int count; (count = from.getInputStream().read(buffer)) > 0; ) {
                byte[] bytes = Arrays.copyOf(buffer, count);
                if (toCaller) {
                    redirectPeers(bytes);
                }
                Fault fault = dead.contains(from) ? null : saboteur.inspect(this, bytes);
                int first = fault == null ? count : fault.passed();
                write(to, bytes, 0, first);
                if (fault != null) {
                    fault.action().run();
                    write(to, bytes, first, count);
                }
            }
            awaitEndOfStall();
            if (!dead.contains(to)) {
                to.shutdownOutput();
            }
        } catch (IOException e) {
            awaitEndOfStall();
            if (!dead.contains(to)) {
                reset(to);
            }
        }
    }

    private void write(Socket to, byte[] bytes, int start, int end) throws IOException {
        awaitEndOfStall();
        if (!dead.contains(to)) {
            to.getOutputStream().write(bytes, start, end - start);
        }
    }

    private boolean isStalled() {
        return System.nanoTime() - stalledUntil < 0 || peers.values().stream().anyMatch(FaultyRelay::isStalled);
    }

    private void awaitEndOfStall() {
        while (System.nanoTime() - stalledUntil < 0 && !entrance.isClosed()) {
            LockSupport.parkNanos(2_000_000);
        }
    }

    private void redirectPeers(byte[] bytes) throws IOException {
        String text = new String(bytes, ISO_8859_1);
        for (int at = text.indexOf(PEER_HOST); at >= 0; at = text.indexOf(PEER_HOST, at + 1)) {
            int field = at + PEER_HOST.length();
            if (field + Integer.BYTES <= bytes.length) {
                int port = ByteBuffer.wrap(bytes).getInt(field);
                if (!peers.containsKey(port)) {
                    peers.put(port, new FaultyRelay(() -> port, saboteur));
                }
                ByteBuffer.wrap(bytes).putInt(field, peers.get(port).entrance.getLocalPort());
            }
        }
    }

    private void reset(Socket socket) {
        sockets.remove(socket);
        try (socket) {
            socket.setSoLinger(true, 0);
        } catch (IOException alreadyClosed) {
            // That is as good.
        }
    }
}
