package io.tandemsim.rti.internal.fedpro;

import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.internal.fedpro.calls.Caller;
import io.tandemsim.rti.internal.objects.FomModule;
import io.tandemsim.rti.internal.standard.StandardRti;
import io.tandemsim.rti.internal.thread.Daemons;
import io.tandemsim.rti.internal.thread.Failures;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * Serves the HLA 4 Federate Protocol. One thread does it all and never blocks, so the standard services need no locks,
 * a federate costs no thread, and all that a turn of the loop has for a client goes in one write.
 */
public final class FederateProtocolServer implements AutoCloseable {
    /** A client has this long to connect, or to close once it has disconnected. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    /** Beyond this many clients that have not yet connected, the oldest is dropped. */
    private static final int MOST_STRANGERS = 1024;

    private static final Duration TICK = Duration.ofMillis(100);

    private final ServerSettings settings;
    private final Selector selector;
    private final ServerSocketChannel listener;
    private final Endpoint endpoint;
    private final Sessions sessions;
    private final StatusReport status;
    private final Consumer<String> log;
    private final Thread thread = Daemons.create("federate-protocol", this::run);
    private final CompletableFuture<Boolean> stopped = new CompletableFuture<>();
    private final ByteBuffer scratch = ByteBuffer.allocateDirect(128 << 10);

    /** The connections whose clients have not connected, each with the time from which that has been so. */
    private final Map<Connection, Long> strangers = new LinkedHashMap<>();

    /** Why the federates must go, from when that is known. They are told once. */
    private volatile @Nullable String dismissal;

    private boolean dismissed;
    private volatile boolean closing;

    /** Whether no client is connected. */
    private volatile boolean idle = true;

    /**
     * Binds the address. Nobody is served until {@link #start}.
     *
     * @param progress is told who creates, joins and leaves
     * @param log is told of trouble
     * @throws RefusedException if the address cannot or may not be used
     */
    public FederateProtocolServer(
            StandardRti rti,
            FomModule.Reader reader,
            ServerSettings settings,
            Consumer<String> progress,
            Consumer<String> log) {
        this.settings = settings;
        this.log = log;
        this.listener = bind(settings);
        try {
            this.selector = Selector.open();
            listener.register(selector, SelectionKey.OP_ACCEPT);
        } catch (IOException e) {
            Daemons.closeQuietly(listener);
            throw new UncheckedIOException(e);
        }
        this.endpoint = new Endpoint(settings.listen().host(), listener.socket().getLocalPort());
        Caller.Context context = new Caller.Context(
                rti, reader, settings.passwords(), settings.longCallbacks(), this::listing, progress);
        this.sessions = new Sessions(context, settings, log, this::wake);
        this.status = new StatusReport(rti, sessions);
    }

    /** The address, with the port that was chosen if port 0 was given. */
    public Endpoint endpoint() {
        return endpoint;
    }

    public void start() {
        thread.start();
    }

    /** Waits until the server has been closed, and throws its failure if it has had one. */
    public void await() throws InterruptedException {
        try {
            stopped.get();
        } catch (ExecutionException e) {
            throw Failures.unchecked(e);
        }
    }

    /** Tells every joined federate that its connection is lost, and why. Calls are still served until {@link #close}. */
    public void dismiss(String reason) {
        dismissal = dismissal == null ? reason : dismissal;
        wake();
    }

    /** Gives the clients time to disconnect. One that finds the server gone may try for minutes to resume its session. */
    public void awaitFarewells(Duration limit) throws InterruptedException {
        for (long start = System.nanoTime(); !idle && System.nanoTime() - start < limit.toNanos(); ) {
            Thread.sleep(10);
        }
    }

    @Override
    public void close() {
        dismiss("the RTI was stopped");
        closing = true;
        wake();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        Daemons.closeQuietly(selector);
        Daemons.closeQuietly(listener);
    }

    private void run() {
        try {
            long ticked = System.nanoTime();
            while (!closing) {
                selector.select(this::ready, TICK.toMillis());
                if (System.nanoTime() - ticked >= TICK.toNanos()) {
                    ticked = System.nanoTime();
                    tick();
                }
                dismissIfAsked();
                // A write may let calls that were held back go on, and those have more to write.
                do {
                    sessions.catchUp();
                } while (flush() && sessions.hasWaiting());
                idle = sessions.all().stream().allMatch(Session::isDropped);
            }
            dismissIfAsked();
            flush();
            stopped.complete(true);
        } catch (IOException | RuntimeException | Error e) {
            log.accept("the Federate Protocol server has failed: " + e);
            stopped.completeExceptionally(e);
        } finally {
            selector.keys().forEach(key -> Daemons.closeQuietly(key.channel()));
            Daemons.closeQuietly(selector);
        }
    }

    private void dismissIfAsked() {
        String reason = dismissal;
        if (reason != null && !dismissed) {
            dismissed = true;
            sessions.all().forEach(session -> session.caller.dismiss(reason));
        }
    }

    private void ready(SelectionKey key) {
        if (!(key.attachment() instanceof Connection connection)) {
            accept(key);
            return;
        }
        try {
            // A TLS handshake writes as it reads, and reads on once it has written.
            sessions.needsFlush(connection);
            connection.read(() -> Sessions.largestFrame(connection), frame -> sessions.receive(connection, frame));
        } catch (SSLException e) {
            if (connection.session == null) {
                sessions.reject(connection, "the TLS handshake failed: " + e.getMessage());
            } else {
                sessions.dropped(connection, describe(e));
            }
        } catch (IOException e) {
            sessions.dropped(connection, describe(e));
        } catch (RuntimeException e) {
            sessions.reject(connection, Sessions.describe(e));
        }
        if (!connection.isOpen() || Sessions.isAdmitted(connection)) {
            strangers.remove(connection);
        } else {
            strangers.putIfAbsent(connection, System.nanoTime());
        }
    }

    private void accept(SelectionKey key) {
        try {
            for (SocketChannel channel = listener.accept(); channel != null; channel = listener.accept()) {
                admit(channel);
            }
        } catch (IOException e) {
            // The process may be out of file descriptors. Existing connections carry on, and the next tick tries again.
            key.interestOps(0);
        }
    }

    private void admit(SocketChannel channel) {
        try {
            channel.configureBlocking(false);
            channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
            SelectionKey key = channel.register(selector, SelectionKey.OP_READ);
            Transport transport = settings.tls().isPresent()
                    ? new TlsTransport(channel, settings.tls().get())
                    : new Transport.Plain(channel);
            Connection connection = new Connection(
                    key, transport, channel.socket().getInetAddress().getHostAddress());
            key.attach(connection);
            strangers.put(connection, System.nanoTime());
        } catch (IOException goneAlready) {
            Daemons.closeQuietly(channel);
        }
        if (strangers.size() > MOST_STRANGERS) {
            turnAway(strangers.keySet().iterator().next(), "too many clients are connecting at once");
        }
    }

    /** Writes to the connections that have something new, and returns whether there were any. */
    private boolean flush() {
        List<Connection> connections = sessions.takeUnflushed();
        for (Connection connection : connections) {
            try {
                if (connection.isOpen()) {
                    connection.flush(scratch);
                }
            } catch (IOException e) {
                sessions.dropped(connection, describe(e));
            }
        }
        return !connections.isEmpty();
    }

    private void tick() {
        listener.keyFor(selector).interestOps(SelectionKey.OP_ACCEPT);
        sessions.checkTimeouts();
        Map.copyOf(strangers).forEach((connection, since) -> {
            if (!connection.isOpen() || System.nanoTime() - since > PATIENCE.toNanos()) {
                turnAway(connection, "it did not connect within " + PATIENCE.toSeconds() + " s");
            }
        });
        status.stalls(System.nanoTime()).forEach(log);
    }

    private void turnAway(Connection stranger, String why) {
        strangers.remove(stranger);
        if (stranger.isOpen()) {
            sessions.reject(stranger, why);
        }
    }

    private void wake() {
        if (!Thread.currentThread().equals(thread) && selector.isOpen()) {
            selector.wakeup();
        }
    }

    private String listing() {
        return status.listing();
    }

    private static String describe(IOException e) {
        return e instanceof EOFException || e.getMessage() == null ? "its connection closed" : e.getMessage();
    }

    private static ServerSocketChannel bind(ServerSettings settings) {
        String cannot = "cannot listen on " + settings.listen() + ": ";
        InetSocketAddress address = new InetSocketAddress(
                settings.listen().host(), settings.listen().port());
        if (address.isUnresolved()) {
            throw new RefusedException(cannot + "the host is unknown");
        }
        if (!settings.beyondLoopback() && !address.getAddress().isLoopbackAddress()) {
            throw new RefusedException(
                    cannot + "beyond loopback Tandem needs TLS and a secret. Make them with 'tandem"
                            + " credentials --federate-protocol' and pass --credentials FILE, or pass --insecure to do without");
        }
        ServerSocketChannel channel = null;
        try {
            channel = ServerSocketChannel.open();
            channel.bind(address, MOST_STRANGERS).configureBlocking(false);
            return channel;
        } catch (IOException e) {
            Optional.ofNullable(channel).ifPresent(Daemons::closeQuietly);
            throw new RefusedException(cannot + e.getMessage(), e);
        }
    }
}
