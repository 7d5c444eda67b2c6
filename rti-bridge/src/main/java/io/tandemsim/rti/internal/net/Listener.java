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

/** Accepts lines. Each caller has a thread and a deadline for its handshake, so none can hold up another. */
public final class Listener implements Closeable {
    /** Beyond this many unfinished handshakes, the oldest makes way. */
    static final int MOST_HANDSHAKES = 256;

    private static final int MOST_LOGGED = 100;
    private static final Duration PAUSE_AFTER_ERROR = Duration.ofMillis(50);

    private final ServerSocket server;
    private final Guard guard;
    private final BiConsumer<String, Line> accepted;
    private final Consumer<String> log;
    private final Set<Socket> greeting = new LinkedHashSet<>();
    private final Thread acceptor = Daemons.create("listen", this::listen);
    private final AtomicInteger turnedAway = new AtomicInteger();

    /** Binds; {@code accepted} is given each caller's proven name and its line, which it must start. */
    public Listener(InetSocketAddress address, Guard guard, BiConsumer<String, Line> accepted, Consumer<String> log)
            throws IOException {
        this.guard = guard;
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

    /** Says that a caller was turned away, unless so many have been that it would flood the log. */
    public void report(InetSocketAddress caller, String reason) {
        int count = turnedAway.incrementAndGet();
        if (count <= MOST_LOGGED) {
            log.accept("turned away " + caller.getAddress().getHostAddress() + ": " + reason
                    + (count == MOST_LOGGED ? ". No more will be listed" : ""));
        }
    }

    /** Once this returns, the port is free and no new handshake can begin. */
    @Override
    public void close() {
        Daemons.closeQuietly(server);
        try {
            // The port stays open, and can still take one caller, until the thread in accept() has noticed.
            acceptor.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        synchronized (this) {
            greeting.forEach(Daemons::closeQuietly);
            greeting.clear();
        }
    }

    private void listen() {
        while (!server.isClosed()) {
            try {
                Socket socket = server.accept();
                admit(socket);
                Daemons.after(guard.timeout(), () -> drop(socket, "it did not say who it is in time"));
                Daemons.start("greet", () -> greet(socket));
            } catch (IOException e) {
                // Out of file descriptors, perhaps. Those that are connected carry on.
                LockSupport.parkNanos(PAUSE_AFTER_ERROR.toNanos());
            }
        }
    }

    private synchronized void admit(Socket socket) {
        greeting.add(socket);
        if (greeting.size() > MOST_HANDSHAKES) {
            drop(greeting.iterator().next(), "too many are connecting at once");
        }
    }

    private void greet(Socket socket) {
        try {
            Line.configure(socket);
            Handshake.Caller caller = Handshake.accept(socket, guard);
            if (finishGreeting(socket)) {
                accepted.accept(caller.name(), caller.line());
            }
        } catch (IOException e) {
            drop(socket, Line.describe(e, guard.timeout()));
        }
    }

    private void drop(Socket socket, String reason) {
        if (finishGreeting(socket)) {
            report((InetSocketAddress) socket.getRemoteSocketAddress(), reason);
            Daemons.closeQuietly(socket);
        }
    }

    private synchronized boolean finishGreeting(Socket socket) {
        return greeting.remove(socket);
    }
}
