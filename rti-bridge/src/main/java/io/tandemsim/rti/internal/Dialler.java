package io.tandemsim.rti.internal;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;

/** Opens lines to a listener. */
public final class Dialler {
    private Dialler() {}

    /**
     * Makes one attempt.
     *
     * @throws Refusal if trying again would not help
     */
    public static Line dial(InetSocketAddress address, String name, Guard guard) throws IOException {
        Socket socket = new Socket(Proxy.NO_PROXY);
        try {
            Line.configure(socket, guard.timeout());
            socket.connect(address, socket.getSoTimeout());
            // Dialling a free local port again and again can end with the socket connected to itself.
            if (socket.getLocalSocketAddress().equals(socket.getRemoteSocketAddress())) {
                throw new ConnectException("Connection refused");
            }
            return Handshake.dial(socket, name, guard);
        } catch (IOException | RuntimeException e) {
            Daemons.closeQuietly(socket);
            throw e;
        }
    }
}
