package io.tandemsim.rti;

import io.tandemsim.rti.internal.backend.Connection;
import io.tandemsim.rti.internal.client.AgentRunner;
import io.tandemsim.rti.internal.client.Mesh;
import io.tandemsim.rti.internal.client.RemoteMembership;
import io.tandemsim.rti.internal.cmb.CmbBackend;
import io.tandemsim.rti.internal.net.Connector;
import io.tandemsim.rti.internal.net.Ending;
import io.tandemsim.rti.internal.net.Fate;
import io.tandemsim.rti.internal.net.FrameInput;
import io.tandemsim.rti.internal.net.FrameOutput;
import io.tandemsim.rti.internal.net.Line;
import io.tandemsim.rti.internal.net.Refusal;
import io.tandemsim.rti.internal.protocol.Message;
import io.tandemsim.rti.internal.protocol.Wire;
import java.io.IOException;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One federate's part in a federation that an {@link RtiServer} serves. */
public final class RemoteRti implements AutoCloseable {
    private static final Duration RETRY = Duration.ofMillis(200);
    private static final Duration REMINDER = Duration.ofMinutes(1);

    private final String name;
    private final Endpoint server;
    private final Connector connector;
    private final Consumer<String> log;
    private final Line line;
    private final Fate fate = new Fate();
    private final RemoteMembership membership;
    private final CompletableFuture<Map<String, String>> terms = new CompletableFuture<>();
    private volatile @Nullable Mesh mesh;
    private volatile @Nullable CmbBackend cmb;
    private boolean agentBusy;

    private RemoteRti(String name, Endpoint server, Connector connector, Consumer<String> log, Line line) {
        this.name = name;
        this.server = server;
        this.connector = connector;
        this.log = log;
        this.line = line;
        this.membership = new RemoteMembership(name, line, fate);
    }

    /**
     * Connects, trying again until the RTI is there or patience runs out.
     *
     * @param log takes lines for the user, from any thread
     * @throws RefusedException if either end will not have the other
     * @throws AbortedException if no RTI answers in time
     */
    public static RemoteRti connect(
            Endpoint server, String federate, Network network, Duration patience, Consumer<String> log)
            throws InterruptedException {
        Connector connector = network.connector();
        long start = System.nanoTime();
        for (long reminders = 0; ; Thread.sleep(RETRY.toMillis())) {
            try {
                RemoteRti rti = new RemoteRti(federate, server, connector, log, connector.dialRti(server, federate));
                rti.fate.add(rti.line);
                rti.line.start("rti", rti.new RtiReceiver());
                return rti;
            } catch (Refusal e) {
                throw new RefusedException("cannot join at " + server + ": " + e.getMessage(), e);
            } catch (IOException e) {
                String problem = "the RTI at " + server + " (" + Line.describe(e, connector.timeout()) + ")";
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

    /**
     * Gives the RTI's {@link RtiServer.Policy} an account of this federate, and returns its terms.
     *
     * @throws RefusedException if it turns the federate away
     */
    public Map<String, String> introduce(Map<String, String> introduction) throws InterruptedException {
        Wire.send(line, new Message.Terms(introduction));
        return fate.await(terms);
    }

    /** The services, with interactions and time going through the RTI. */
    public Rti rti() {
        return new Connection(membership);
    }

    /**
     * The services, with interactions and null messages going straight to peers, as under {@link
     * EmbeddedRti#withNullMessages}. It returns once every peer has come.
     *
     * @param listen where peers reach this federate
     */
    public Rti rtiWithNullMessages(Roster roster, Endpoint listen, NullMessages when) throws InterruptedException {
        Mesh peers = new Mesh(name, roster, connector, fate);
        mesh = peers;
        peers.connect(listen, line, log);
        CmbBackend backend = new CmbBackend(membership, roster.channels(), peers, when);
        cmb = backend;
        return new Connection(backend);
    }

    /**
     * Runs an agent until it has finished. It works on other threads, so bad news ends this call even in the middle of
     * a long event.
     *
     * @throws AbortedException if the federation fails first
     */
    public void run(Agent agent) throws InterruptedException {
        AgentRunner runner = new AgentRunner(agent);
        try {
            fate.await(runner.start());
        } finally {
            agentBusy = !runner.stop();
        }
    }

    /** Whether the agent is still in the middle of some work, although {@link #run} is over. */
    public boolean isAgentBusy() {
        return agentBusy;
    }

    /** Stops the federation, and tells everybody why. It may be called from any thread. */
    public void abort(String reason) {
        fate.seal(Ending.aborted(reason));
    }

    public long nullMessages() {
        CmbBackend backend = cmb;
        return backend == null ? 0 : backend.nullMessages();
    }

    /** The bytes exchanged with the RTI, and those sent to peers, before any encryption. */
    public long wireBytes() {
        Mesh peers = mesh;
        return line.bytesSent() + line.bytesReceived() + (peers == null ? 0 : peers.bytesSent());
    }

    @Override
    public void close() {
        fate.seal(Ending.BYE);
        fate.awaitClosed();
    }

    private final class RtiReceiver implements Line.Receiver {
        @Override
        public void frame(FrameInput frame) throws ProtocolException {
            Message message = Wire.read(frame);
            Mesh peers = mesh;
            if (message instanceof Message.Notice notice) {
                log.accept(notice.text());
            } else if (message instanceof Message.Terms given) {
                terms.complete(given.entries());
            } else if (message instanceof Message.Peer peer && peers != null) {
                peers.dial(peer);
            } else {
                membership.receive(message);
            }
        }

        @Override
        public void caughtUp() {
            membership.caughtUp();
        }

        @Override
        public void pulse(FrameOutput out) {
            CmbBackend backend = cmb;
            if (backend != null) {
                backend.standings().forEach(standing -> Wire.write(new Message.Status(standing), out));
            }
        }

        @Override
        public void ended(Ending ending) {
            fate.lineEnded("the RTI at " + server, ending);
        }
    }
}
