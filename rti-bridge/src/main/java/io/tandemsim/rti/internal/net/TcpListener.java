package io.tandemsim.rti.internal.net;

import io.tandemsim.rti.internal.thread.Daemons;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Accepts connections. Each client has a thread and a deadline for its handshake, so no client can hold up another. */
public final class TcpListener implements Closeable {
    /** Beyond this many unfinished handshakes, the oldest is dropped. */
    static final int MOST_HANDSHAKES = 256;

    private static final int MOST_LOGGED = 100;
    private static final Duration PAUSE_AFTER_ERROR = Duration.ofMillis(50);

    private final ServerSocket server;
    private final ConnectionSettings settings;
    private final BiConsumer<String, FramedConnection> accepted;
    private final Consumer<String> log;
    private final Set<Socket> handshaking = new LinkedHashSet<>();
    private final SessionTable sessions = new SessionTable();
    private final Thread acceptor = Daemons.create("listen", this::listen);
    private final AtomicInteger rejections = new AtomicInteger();

    /**
     * Binds the address. {@code accepted} is given each client's proven name and its connection, which it must start.
     */
    TcpListener(
            InetSocketAddress address,
            ConnectionSettings settings,
            BiConsumer<String, FramedConnection> accepted,
            Consumer<String> log)
            throws IOException {
        this.settings = settings;
        this.accepted = accepted;
        this.log = log;
        this.server = new ServerSocket(address.getPort(), MOST_HANDSHAKES, address.getAddress());
    }

    public void start() {
        acceptor.start();
    }

    public int port() {
        return server.getLocalPort();
    }

    /** Whether the listener is bound to the wildcard address, which a peer cannot connect to. */
    public boolean isOnAllAddresses() {
        return server.getInetAddress().isAnyLocalAddress();
    }

    /** Logs that a client was rejected, unless so many have been that they would flood the log. */
    public void report(InetSocketAddress client, String reason) {
        int count = rejections.incrementAndGet();
        if (count <= MOST_LOGGED) {
            log.accept("turned away " + client.getAddress().getHostAddress() + ": " + reason
                    + (count == MOST_LOGGED ? ". No more will be listed" : ""));
        }
    }

    /** Once this returns, the port is free and no new handshake can begin. */
    @Override
    public void close() {
        Daemons.closeQuietly(server);
        try {
            // The port stays open, and can still take one client, until the thread in accept() has noticed.
            acceptor.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        synchronized (this) {
            handshaking.forEach(Daemons::closeQuietly);
            handshaking.clear();
        }
    }

    private void listen() {
        while (!server.isClosed()) {
            try {
                Socket socket = server.accept();
                admit(socket);
                Daemons.after(settings.timeout(), () -> drop(socket, "it did not say who it is in time"));
                Daemons.start("handshake", () -> handshake(socket));
            } catch (IOException e) {
                // The process may be out of file descriptors. Existing connections carry on.
                LockSupport.parkNanos(PAUSE_AFTER_ERROR.toNanos());
            }
        }
    }

    private synchronized void admit(Socket socket) {
        handshaking.add(socket);
        if (handshaking.size() > MOST_HANDSHAKES) {
            drop(handshaking.iterator().next(), "too many clients are connecting at once");
        }
    }

    private void handshake(Socket socket) {
        try {
            FramedConnection.configure(socket);
            Handshake.Client client = Handshake.accept(socket, settings, sessions);
            if (client.resumes().isPresent()) {
                resume(client.resumes().get(), client.connection().transport());
            } else if (finishHandshake(socket) && client.isNew()) {
                accepted.accept(client.name(), client.connection());
            } else {
                client.connection().close();
            }
        } catch (IOException e) {
            drop(socket, ConnectionErrors.describe(e, settings.timeout()));
        }
    }

    /** The dialler commits itself by sending its position. It hangs up without one if its old connection has come back to life. */
    private void resume(FramedConnection session, Transport transport) {
        try {
            long position = transport.readPosition();
            if (finishHandshake(transport.socket)) {
                session.resume(transport, position);
            }
        } catch (IOException e) {
            finishHandshake(transport.socket);
            transport.close();
        }
    }

    private void drop(Socket socket, String reason) {
        if (finishHandshake(socket)) {
            report((InetSocketAddress) socket.getRemoteSocketAddress(), reason);
            Daemons.closeQuietly(socket);
        }
    }

    private synchronized boolean finishHandshake(Socket socket) {
        return handshaking.remove(socket);
    }
}
