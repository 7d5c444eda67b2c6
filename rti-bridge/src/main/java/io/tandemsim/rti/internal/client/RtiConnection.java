package io.tandemsim.rti.internal.client;

import static java.util.Objects.requireNonNull;

import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.internal.journal.RecentMessages;
import io.tandemsim.rti.internal.multiplex.Multiplexer;
import io.tandemsim.rti.internal.multiplex.Substream;
import io.tandemsim.rti.internal.net.CloseReason;
import io.tandemsim.rti.internal.net.ConnectionErrors;
import io.tandemsim.rti.internal.net.ConnectionRejectedException;
import io.tandemsim.rti.internal.net.Connector;
import io.tandemsim.rti.internal.net.FrameInput;
import io.tandemsim.rti.internal.net.FrameOutput;
import io.tandemsim.rti.internal.net.FrameStream;
import io.tandemsim.rti.internal.net.FramedConnection;
import io.tandemsim.rti.internal.net.Termination;
import io.tandemsim.rti.internal.net.Timeouts;
import io.tandemsim.rti.internal.protocol.EncodedMessages;
import io.tandemsim.rti.internal.protocol.Message;
import io.tandemsim.rti.internal.protocol.MessageCodec;
import io.tandemsim.rti.internal.thread.Daemons;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A federate's connection to the RTI. If the RTI keeps a journal, the connection outlives the RTI's process: it waits for the RTI to be
 * started again, and hands back the messages that the journal may have lost.
 */
public final class RtiConnection {
    private static final Duration RETRY = Duration.ofMillis(200);
    private static final Duration VERDICT = Duration.ofSeconds(2);
    private static final Duration REMINDER = Duration.ofMinutes(1);

    /** Takes what the RTI sends. Its methods run as those of a {@link FrameStream.Receiver} do. */
    public interface Listener {
        void receive(Message message) throws ProtocolException;

        void caughtUp();

        void onHeartbeat(FrameOutput out);

        /** The RTI has begun a nested execution, whose messages are to go over this stream. */
        void opened(Substream stream);
    }

    private final Endpoint server;
    private final String name;
    private final Connector connector;
    private final Termination termination;
    private final Consumer<String> log;
    private final String party;
    private final long waitEndsAt;
    private final EncodedMessages outgoing = new EncodedMessages();
    private volatile FrameStream connection;
    private volatile @Nullable Listener listener;
    private long earlierBytes;

    /** The run whose journal the RTI keeps, if it keeps one. */
    private OptionalLong run = OptionalLong.empty();

    private Optional<Message> introduction = Optional.empty();

    /** Null unless there is a journal, and the federate has been admitted. */
    private volatile @Nullable RecentMessages recent;

    /**
     * Connects, and retries until the RTI answers or {@code patience} has passed.
     *
     * @throws RefusedException if either end rejects the other
     * @throws AbortedException if no RTI answers in time
     */
    public RtiConnection(
            Endpoint server,
            String name,
            Connector connector,
            Termination termination,
            Duration patience,
            Consumer<String> log)
            throws InterruptedException {
        this.server = server;
        this.name = name;
        this.connector = connector;
        this.termination = termination;
        this.log = log;
        this.party = "the RTI at " + server;
        this.waitEndsAt = System.nanoTime() + TimeUnit.NANOSECONDS.convert(patience);
        this.connection = dial(patience);
    }

    /** The connection of an execution that is nested in another. */
    public RtiConnection(RtiConnection outer, Substream stream, Termination termination, Consumer<String> log) {
        this.server = outer.server;
        this.name = outer.name;
        this.connector = outer.connector;
        this.termination = termination;
        this.log = log;
        this.party = outer.party;
        this.waitEndsAt = System.nanoTime();
        this.connection = stream;
    }

    public void start(Listener given) {
        listener = given;
        if (!(connection instanceof Substream)) {
            connection.carrier().shorterPatience().ifPresent(limit -> log.accept(whoseTimeoutHolds(limit)));
            if (!connection.carrier().isRevised() && connector.timeouts().allowsResuming()) {
                log.accept(
                        "the RTI is of release 1.0.0, which cannot reconnect. A silence longer than its --timeout will end the run");
            }
        }
        begin(connection);
    }

    /** Whether other executions are waiting to be read by the same thread as this one. */
    public boolean sharesReader() {
        return connection instanceof Substream stream && stream.hasSiblings();
    }

    public synchronized void introduce(Map<String, String> entries) {
        introduction = Optional.of(new Message.Terms(entries));
        MessageCodec.send(connection, introduction.get());
    }

    public void send(List<Message> messages) {
        RecentMessages kept = recent;
        if (kept == null) {
            MessageCodec.send(connection, messages);
            return;
        }
        synchronized (this) {
            outgoing.set(messages);
            kept.sent(outgoing);
            connection.send(outgoing::copyTo);
        }
    }

    /** Sends with back-pressure: first waits while the RTI is far behind in reading. */
    public void sendWhenRoom(List<Message> messages) {
        MessageCodec.awaitRoom(connection);
        send(messages);
    }

    /**
     * To be called when the federate has failed. A replay sends grants ahead, so a model that does not repeat itself may trip over them
     * before the RTI's refusal comes. That refusal is the real cause, so it is given a moment to arrive.
     *
     * @throws RefusedException if the RTI has refused the federate
     */
    public void awaitVerdict() throws InterruptedException {
        if (!hasJournal()) {
            return;
        }
        CompletableFuture<Boolean> noVerdict = new CompletableFuture<>();
        try {
            termination.await(noVerdict.completeOnTimeout(true, VERDICT.toMillis(), TimeUnit.MILLISECONDS));
        } catch (AbortedException notAVerdict) {
            // The caller has the first cause.
        }
    }

    public InetAddress localAddress() {
        return connection.carrier().localAddress();
    }

    /** The bytes sent and received, before any encryption. */
    public synchronized long bytes() {
        return earlierBytes + connection.bytesSent() + connection.bytesReceived();
    }

    private static String whoseTimeoutHolds(Duration limit) {
        return "the RTI waits only " + Timeouts.text(limit)
                + " for a silent partner, so its --timeout and --reconnect hold, and not yours";
    }

    private FrameStream dial(Duration patience) throws InterruptedException {
        long start = System.nanoTime();
        for (long reminders = 0; ; Thread.sleep(RETRY.toMillis())) {
            termination.check();
            try {
                return new Multiplexer(
                        connector.dialRti(server, name),
                        Optional.of(stream -> listener().opened(stream)));
            } catch (ConnectionRejectedException e) {
                throw new RefusedException("cannot join at " + server + ": " + e.getMessage(), e);
            } catch (IOException e) {
                String problem = party + " (" + ConnectionErrors.describe(e, connector.timeout()) + ")";
                Duration waited = Duration.ofNanos(System.nanoTime() - start);
                if (waited.compareTo(patience) >= 0) {
                    throw new AbortedException("gave up after " + waited.toSeconds() + " s waiting for " + problem);
                }
                if (waited.dividedBy(REMINDER) >= reminders) {
                    reminders++;
                    log.accept("waiting for " + problem);
                }
            }
        }
    }

    private Listener listener() {
        return requireNonNull(listener);
    }

    private void begin(FrameStream next) {
        termination.add(next);
        next.start("rti", new Receiver(next));
    }

    private void rejoin(CloseReason loss, Duration patience) {
        try {
            FrameStream next = dial(patience);
            synchronized (this) {
                earlierBytes = bytes();
                connection = next;
                RecentMessages kept = recent;
                if (kept == null) {
                    run = OptionalLong.empty();
                    MessageCodec.send(next, introduction.stream().toList());
                } else {
                    next.carrier().awaitRestarts();
                    next.send(out -> kept.handBack(run.orElseThrow(), out));
                }
            }
            begin(next);
        } catch (InterruptedException | RuntimeException e) {
            termination.rtiClosed(party, loss);
        }
    }

    private synchronized void journaled(Message.Durable durable) {
        RecentMessages kept = recent;
        if (kept == null) {
            run = OptionalLong.of(durable.run());
        } else if (durable.run() == run.orElseThrow()) {
            kept.nowDurable(durable);
        }
    }

    private synchronized boolean hasJournal() {
        return run.isPresent();
    }

    private final class Receiver implements FrameStream.Receiver {
        private final FrameStream stream;
        private final FramedConnection own;
        private final Listener listener = listener();

        /** With a journal, interactions wait here for their grant, so that a crash of the RTI cannot leave half a window. */
        private final List<Message> window = new ArrayList<>();

        private final EncodedMessages windowFrames = new EncodedMessages();
        private boolean answered;

        Receiver(FrameStream stream) {
            this.stream = stream;
            this.own = stream.carrier();
        }

        @Override
        public void frame(FrameInput frame) throws ProtocolException {
            answered = true;
            Message message = MessageCodec.read(frame);
            RecentMessages kept = recent;
            if (message instanceof Message.Durable durable) {
                own.awaitRestarts();
                journaled(durable);
            } else if (kept != null && !(message instanceof Message.Notice)) {
                window.add(message);
                windowFrames.add(frame);
                if (!(message instanceof Message.Transfer)) {
                    passWindow(kept);
                }
            } else {
                if (message instanceof Message.Terms && hasJournal()) {
                    recent = new RecentMessages();
                }
                listener.receive(message);
            }
        }

        private void passWindow(RecentMessages kept) throws ProtocolException {
            synchronized (RtiConnection.this) {
                kept.received(windowFrames);
            }
            windowFrames.clear();
            for (Message message : window) {
                listener.receive(message);
            }
            window.clear();
        }

        @Override
        public void caughtUp() {
            listener.caughtUp();
        }

        @Override
        public void onHeartbeat(FrameOutput out) {
            listener.onHeartbeat(out);
        }

        @Override
        public void missing(Duration silence, Duration left) {
            log.accept(Timeouts.awaiting(party, silence, left));
        }

        @Override
        public void back() {
            log.accept("the RTI is back");
        }

        @Override
        public void ended(CloseReason closeReason) {
            if (stream instanceof Substream nested) {
                termination.rtiClosed(party, closeReason, nested.endedWithCarrier());
                return;
            }
            if (hasJournal() && own.wasForgotten()) {
                Daemons.start(
                        "rejoin", () -> rejoin(closeReason, connector.timeouts().reconnect()));
                return;
            }
            // An RTI that is lost before its first word has not yet been reached, as far as the federate can tell.
            Duration wait = Duration.ofNanos(waitEndsAt - System.nanoTime());
            if (!answered && own.isResumable() && closeReason.kind() == CloseReason.Kind.LOST && !wait.isNegative()) {
                Daemons.start("rejoin", () -> rejoin(closeReason, wait));
                return;
            }
            Optional<Duration> shorter =
                    own.shorterPatience().filter(any -> closeReason.kind() == CloseReason.Kind.LOST);
            termination.rtiClosed(
                    party,
                    shorter.map(limit -> new CloseReason(
                                    CloseReason.Kind.LOST,
                                    closeReason.reason() + " (" + whoseTimeoutHolds(limit) + ")"))
                            .orElse(closeReason));
        }
    }
}
