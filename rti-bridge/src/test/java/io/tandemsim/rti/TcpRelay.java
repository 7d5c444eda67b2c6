package io.tandemsim.rti;

import io.tandemsim.rti.internal.thread.Daemons;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A relay on loopback that keeps what passes, and can be cut so that neither end is told. */
final class TcpRelay implements AutoCloseable {
    final ByteArrayOutputStream seen = new ByteArrayOutputStream();

    private final ServerSocket entrance = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private volatile boolean cut;

    TcpRelay(Endpoint target) throws IOException {
        Daemons.start("cable", () -> {
            try {
                sockets.add(entrance.accept());
                sockets.add(new Socket(target.host(), target.port()));
                Daemons.start("cable-back", () -> relay(sockets.get(1), sockets.get(0)));
                relay(sockets.get(0), sockets.get(1));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    Endpoint endpoint() {
        return Endpoint.loopback(entrance.getLocalPort());
    }

    void cut() {
        cut = true;
    }

    private void relay(Socket from, Socket to) {
        byte[] buffer = new byte[8192];
        try {
            for (int count = from.getInputStream().read(buffer);
                    count > 0 && !cut;
                    count = from.getInputStream().read(buffer)) {
                seen.write(buffer, 0, count);
                to.getOutputStream().write(buffer, 0, count);
            }
        } catch (IOException closed) {
            // One end has hung up.
        }
    }

    @Override
    public void close() throws IOException {
        entrance.close();
        for (Socket socket : sockets) {
            socket.close();
        }
    }
}
