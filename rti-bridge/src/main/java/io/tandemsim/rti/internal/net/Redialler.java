package io.tandemsim.rti.internal.net;

import io.tandemsim.rti.internal.thread.Daemons;
import java.io.IOException;
import java.net.ConnectException;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * Dials again for a connection that is broken or silent. A silent connection is kept open until its successor is ready, since the silence
 * may end by itself.
 */
final class Redialler {
    private static final Duration PAUSE = Duration.ofMillis(200);

    /** One attempt to reach the listener, and to prove that this is the session's own party. */
    interface Dial {
        /** Returns nothing if the listener does not know the session. */
        Optional<Transport> again() throws IOException;
    }

    private final Dial dial;
    private final ResumableStream stream;
    private final Duration timeout;
    private final Consumer<String> giveUp;

    /** Each start or stop begins a new round, and a thread of an earlier round ends as soon as it notices. */
    private final AtomicLong round = new AtomicLong();

    private volatile boolean silenceEnded;
    private volatile boolean forgotten;

    Redialler(Dial dial, ResumableStream stream, Duration timeout, Consumer<String> giveUp) {
        this.dial = dial;
        this.stream = stream;
        this.timeout = timeout;
        this.giveUp = giveUp;
    }

    /** Dials at once, even if an earlier attempt still hangs. */
    void start() {
        silenceEnded = false;
        long own = round.incrementAndGet();
        Daemons.start("redial", () -> {
            while (isWanted(own) && !attempt(own)) {
                LockSupport.parkNanos(PAUSE.toNanos());
            }
        });
    }

    void stop() {
        round.incrementAndGet();
    }

    /** A silence has ended by itself. Dialling goes on only if the connection is broken. */
    void silenceEnded() {
        silenceEnded = true;
    }

    boolean wasForgotten() {
        return forgotten;
    }

    private boolean isWanted(long own) {
        return round.get() == own && (!silenceEnded || stream.isBroken());
    }

    /** Returns whether there is nothing more to try. */
    private boolean attempt(long own) {
        try {
            Optional<Transport> transport = dial.again();
            if (!isWanted(own)) {
                transport.ifPresent(Transport::close);
            } else if (transport.isEmpty()) {
                forgotten = true;
                giveUp.accept("the connection broke, and could not be resumed");
            } else {
                resume(transport.get());
            }
            return true;
        } catch (ConnectException e) {
            stream.peerIsNotListening();
            return false;
        } catch (IOException e) {
            return false;
        }
    }

    private void resume(Transport transport) throws IOException {
        AtomicBoolean answered = new AtomicBoolean();
        Daemons.after(timeout, () -> {
            if (!answered.get()) {
                transport.close();
            }
        });
        try {
            stream.resume(transport, () -> {
                long position = transport.readPosition();
                answered.set(true);
                return position;
            });
        } catch (ProtocolException e) {
            giveUp.accept(ConnectionErrors.describe(e, timeout));
        }
    }
}
