package io.tandemsim.cli.internal.bench.relay;

import io.tandemsim.rti.internal.thread.Daemons;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.time.Duration;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.LockSupport;

/** Passes connections on to a port of this machine, and delays every byte by half a round trip in each direction. */
public final class DelayRelay implements AutoCloseable {
    /** No bytes mean that the sender has closed its end. */
    private record Block(long due, ByteBuffer bytes) {}

    private final ServerSocket entrance = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final int target;
    private final long delayNanos;

    public DelayRelay(int target, Duration roundTrip) throws IOException {
        this.target = target;
        this.delayNanos = roundTrip.toNanos() / 2;
        Daemons.start("relay", this::accept);
    }

    public int port() {
        return entrance.getLocalPort();
    }

    @Override
    public void close() {
        Daemons.closeQuietly(entrance);
        sockets.forEach(Daemons::closeQuietly);
    }

    private void accept() {
        try {
            while (true) {
                Socket near = entrance.accept();
                sockets.add(near);
                connect(near);
            }
        } catch (IOException e) {
            close();
        }
    }

    /** If nobody listens at the target yet, the caller finds its connection closed, and dials again. */
    private void connect(Socket near) {
        try {
            Socket far = new Socket(InetAddress.getLoopbackAddress(), target);
            sockets.add(far);
            carry(near, far);
            carry(far, near);
        } catch (IOException e) {
            Daemons.closeQuietly(near);
        }
    }

    private void carry(Socket from, Socket to) throws IOException {
        to.setTcpNoDelay(true);
        BlockingQueue<Block> onTheWay = new LinkedBlockingQueue<>();
        Daemons.start("relay-in", () -> read(from, onTheWay));
        Daemons.start("relay-out", () -> write(onTheWay, to));
    }

    private void read(Socket from, BlockingQueue<Block> onTheWay) {
        byte[] buffer = new byte[1 << 16];
        try {
            InputStream in = from.getInputStream();
            for (int read = in.read(buffer); read > 0; read = in.read(buffer)) {
                onTheWay.add(new Block(System.nanoTime() + delayNanos, ByteBuffer.wrap(Arrays.copyOf(buffer, read))));
            }
        } catch (IOException e) {
            // The other end learns of a reset as it does of a close.
        }
        onTheWay.add(new Block(System.nanoTime() + delayNanos, ByteBuffer.allocate(0)));
    }

    private static void write(BlockingQueue<Block> onTheWay, Socket to) {
        try {
            for (Block block = onTheWay.take(); ; block = onTheWay.take()) {
                while (block.due - System.nanoTime() > 0) {
                    LockSupport.parkNanos(block.due - System.nanoTime());
                }
                if (!block.bytes.hasRemaining()) {
                    to.shutdownOutput();
                    return;
                }
                Channels.newChannel(to.getOutputStream()).write(block.bytes);
            }
        } catch (IOException | InterruptedException e) {
            Daemons.closeQuietly(to);
        }
    }
}
