package io.tandemsim.rti.internal.net;

import io.tandemsim.rti.internal.thread.Daemons;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;

/** Opens lines to a listener. */
public final class Dialler {
    private Dialler() {}

    /**
     * Makes one attempt, which takes no longer than the timeout.
     *
     * @throws Refusal if trying again would not help
     */
    public static Line dial(InetSocketAddress address, String name, Guard guard) throws IOException {
        Socket socket = new Socket(Proxy.NO_PROXY);
        AtomicBoolean settled = new AtomicBoolean();
        Daemons.after(guard.timeout(), () -> {
            if (settled.compareAndSet(false, true)) {
                Daemons.closeQuietly(socket);
            }
        });
        try {
            Line.configure(socket);
            socket.connect(address);
            // Dialling a free local port again and again can end with the socket connected to itself.
            if (socket.getLocalSocketAddress().equals(socket.getRemoteSocketAddress())) {
                throw new ConnectException("Connection refused");
            }
            Line line = Handshake.dial(socket, name, guard);
            if (settled.compareAndSet(false, true)) {
                return line;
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
