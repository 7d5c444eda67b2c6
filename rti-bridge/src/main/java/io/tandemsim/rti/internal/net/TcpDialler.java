package io.tandemsim.rti.internal.net;

import io.tandemsim.rti.internal.thread.Daemons;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;

/** Opens connections to a listener. */
final class TcpDialler {
    private TcpDialler() {}

    /**
     * Makes one attempt, which takes no longer than the timeout.
     *
     * @throws ConnectionRejectedException if trying again would not help
     */
    static FramedConnection dial(InetSocketAddress address, String name, ConnectionSettings settings)
            throws IOException {
        Socket socket = new Socket(Proxy.NO_PROXY);
        AtomicBoolean settled = new AtomicBoolean();
        Daemons.after(settings.timeout(), () -> {
            if (settled.compareAndSet(false, true)) {
                Daemons.closeQuietly(socket);
            }
        });
        try {
            FramedConnection.configure(socket);
            socket.connect(address);
            // Dialling a free local port again and again can end with the socket connected to itself.
            if (socket.getLocalSocketAddress().equals(socket.getRemoteSocketAddress())) {
                throw new ConnectException("Connection refused");
            }
            FramedConnection connection = Handshake.dial(socket, name, settings);
            if (settled.compareAndSet(false, true)) {
                return connection;
            }
        } catch (IOException e) {
            if (settled.compareAndSet(false, true)) {
                Daemons.closeQuietly(socket);
                throw e;
            }
        }
        throw new SocketTimeoutException();
    }
}
