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
    /** TCP waits ever longer between its own tries. Starting afresh finds a network soon after it has come back. */
    private static final int REDIAL_CONNECT_MILLIS = 2000;

    /** What is done on a socket once it has connected. */
    interface Opening<T> {
        T on(Socket socket) throws IOException;
    }

    private TcpDialler() {}

    /**
     * Makes one attempt, which takes no longer than the timeout.
     *
     * @throws ConnectionRejectedException if trying again would not help
     */
    static <T> T dial(InetSocketAddress address, ConnectionSettings settings, Opening<T> opening) throws IOException {
        return attempt(address, settings, 0, opening);
    }

    /** Makes one of many attempts, which gives up sooner if nothing answers at all. */
    static <T> T redial(InetSocketAddress address, ConnectionSettings settings, Opening<T> opening) throws IOException {
        return attempt(address, settings, REDIAL_CONNECT_MILLIS, opening);
    }

    private static <T> T attempt(
            InetSocketAddress address, ConnectionSettings settings, int connectMillis, Opening<T> opening)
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
            socket.connect(address, connectMillis);
            // Dialling a free local port again and again can end with the socket connected to itself.
            if (socket.getLocalSocketAddress().equals(socket.getRemoteSocketAddress())) {
                throw new ConnectException("Connection refused");
            }
            T connection = opening.on(socket);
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
