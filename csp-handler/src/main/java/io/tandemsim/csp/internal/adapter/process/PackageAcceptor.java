package io.tandemsim.csp.internal.adapter.process;

import com.fasterxml.jackson.databind.JsonNode;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.internal.adapter.JsonValues;
import io.tandemsim.csp.internal.adapter.RecentLines;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Listens on loopback for the one package that has the token. Other callers can neither get in nor keep the package out. */
final class PackageAcceptor implements Closeable {
    private static final int MOST_CALLERS = 64;
    private static final int LONGEST_HELLO = 1024;

    private final ServerSocketChannel server = ServerSocketChannel.open();
    private final Deque<LineSocket> callers = new ArrayDeque<>();
    private final ConnectToken token;
    private int turnedAway;

    PackageAcceptor() throws IOException {
        server.bind(ConnectToken.address(0)).configureBlocking(false);
        token = new ConnectToken(server.socket().getLocalPort(), ConnectToken.newSecret());
    }

    ConnectToken token() {
        return token;
    }

    /** How many have called without a hello that holds the token. */
    int turnedAway() {
        return turnedAway;
    }

    /** Waits for the package, for as long as {@code check} does not throw. */
    LineSocket admit(Runnable check) throws IOException {
        while (!Thread.currentThread().isInterrupted()) {
            SocketChannel caller = server.accept();
            if (caller != null) {
                callers.add(new LineSocket(caller));
            }
            if (callers.size() > MOST_CALLERS) {
                turnAway(callers.element());
            }
            for (LineSocket line : List.copyOf(callers)) {
                if (isThePackage(line)) {
                    callers.remove(line);
                    return line;
                }
            }
            check.run();
            if (caller == null) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2));
            }
        }
        throw new FederationException("the run was stopped");
    }

    @Override
    public void close() throws IOException {
        callers.forEach(LineSocket::close);
        server.close();
    }

    private boolean isThePackage(LineSocket line) {
        try {
            Optional<String> text = line.poll(LONGEST_HELLO);
            if (text.isEmpty()) {
                return false;
            }
            JsonNode hello = JsonValues.JSON.readTree(JsonValues.withoutMark(text.get()));
            if (hello.path("type").asText().equals("hello")
                    && token.admits(hello.path("token").asText())) {
                checkVersion(hello.path("version"));
                return true;
            }
        } catch (IOException notAHello) {
            // A stranger is told nothing.
        }
        turnAway(line);
        return false;
    }

    private static void checkVersion(JsonNode version) {
        if (version.asInt() != MessageCodec.VERSION) {
            throw new FederationException(
                    "its hello has the protocol version " + RecentLines.printable(version.toString())
                            + ", but this Tandem speaks version " + MessageCodec.VERSION);
        }
    }

    private void turnAway(LineSocket line) {
        callers.remove(line);
        line.close();
        turnedAway++;
    }
}
