package io.tandemsim.rti.internal.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.internal.thread.Daemons;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A listener and a dialler on loopback, whose socket is closed under them. */
class ResumingTest {
    private static final Timeouts TIMEOUTS = new Timeouts(Duration.ofSeconds(20), Duration.ofMinutes(1));
    private static final int NUMBER = 99;

    private final Secret master = Secret.random();
    private final BlockingQueue<FramedConnection> accepted = new LinkedBlockingQueue<>();
    private final TcpListener listener = new Connector(false, Optional.of(master), Optional.empty(), TIMEOUTS)
            .listen(Endpoint.loopback(0), (name, connection) -> accepted.add(connection), line -> {});
    private final List<FramedConnection> ends = new ArrayList<>();

    @BeforeEach
    void listen() {
        listener.start();
    }

    @AfterEach
    void close() {
        ends.forEach(FramedConnection::close);
        listener.close();
    }

    @Test
    void floodsInBothDirectionsArriveWholeAndInOrderThroughManyBreaks() throws Exception {
        int frames = 1500;
        FramedConnection dialler = dial("A");
        FramedConnection acceptor = accepted.take();
        ends.addAll(List.of(dialler, acceptor));
        List<Counter> counters = List.of(new Counter(dialler, frames), new Counter(acceptor, frames));
        counters.forEach(counter -> counter.connection.start("test", counter));
        for (FramedConnection end : ends) {
            Daemons.start("flood", () -> flood(end, frames));
        }
        for (Counter counter : counters) {
            assertThat(counter.outcome.get()).isEqualTo("all came");
        }
    }

    @Test
    void onlyThePartyThatOpenedASessionCanResumeIt() throws Exception {
        AtomicReference<Secret> key = new AtomicReference<>();
        Socket socket = socket();
        FramedConnection own = Handshake.dial(socket, "A", settings("A"), sessionKey -> {
            key.set(sessionKey);
            throw new IOException("only the key is wanted");
        });
        ends.addAll(List.of(own, accepted.take()));
        own.start("test", new Counter(own, 1));
        socket.close();
        while (key.get() == null) {
            Thread.sleep(5);
        }

        assertThat(Handshake.resume(socket(), "A", Secret.random(), settings("A")))
                .as("the name without the key")
                .isEmpty();
        assertThat(Handshake.resume(socket(), "B", key.get(), settings("B")))
                .as("the key under another name")
                .isEmpty();
        assertThatThrownBy(() -> Handshake.resume(socket(), "A", key.get(), settings("B")))
                .hasMessageContaining("wrong secret");
        Handshake.resume(socket(), "A", key.get(), settings("A")).orElseThrow().close();
    }

    private static void flood(FramedConnection connection, int frames) {
        Random random = new Random(frames);
        try {
            for (int i = 0; i < frames; i++) {
                byte[] filling = new byte[random.nextInt(40_000)];
                int number = i;
                connection.awaitRoom();
                connection.send(
                        out -> out.begin(NUMBER).int32(number).bytes(filling).end());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private FramedConnection dial(String name) throws IOException {
        return new Connector(false, Optional.of(master.derive(name)), Optional.empty(), TIMEOUTS)
                .dialRti(Endpoint.loopback(listener.port()), name);
    }

    private Socket socket() throws IOException {
        return new Socket(InetAddress.getLoopbackAddress(), listener.port());
    }

    private ConnectionSettings settings(String name) {
        return new ConnectionSettings(Optional.empty(), Optional.of(master.derive(name)), TIMEOUTS);
    }

    /** Checks the frames' numbers, and breaks the connection now and then. */
    private static final class Counter implements FrameStream.Receiver {
        final FramedConnection connection;
        final CompletableFuture<String> outcome = new CompletableFuture<>();
        private final int frames;
        private int next;

        Counter(FramedConnection connection, int frames) {
            this.connection = connection;
            this.frames = frames;
        }

        @Override
        public void frame(FrameInput frame) throws IOException {
            int number = frame.int32();
            frame.bytes();
            frame.end();
            if (number != next++) {
                outcome.complete("frame " + number + " came in place of " + (next - 1));
            } else if (next == frames) {
                outcome.complete("all came");
            } else if (next % 200 == 0) {
                connection.transport().close();
            }
        }

        @Override
        public void ended(CloseReason closeReason) {
            outcome.complete(closeReason.reason());
        }
    }
}
