package io.tandemsim.dtss;

import io.tandemsim.csp.FederationException;
import io.tandemsim.dtss.internal.exchange.MeshExchange;
import io.tandemsim.dtss.internal.exchange.RtiExchange;
import io.tandemsim.dtss.internal.frame.FrameExchange;
import io.tandemsim.dtss.internal.frame.FrameLoop;
import io.tandemsim.dtss.internal.frame.FrameStepper;
import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.EmbeddedRti;
import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.HlaPlan;
import io.tandemsim.rti.HlaRti;
import io.tandemsim.rti.HlaSession;
import io.tandemsim.rti.Network;
import io.tandemsim.rti.PeerMesh;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.RemoteRti;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.Rti;
import io.tandemsim.rti.RtiServer;
import io.tandemsim.rti.Standing;
import io.tandemsim.rti.Workers;
import io.tandemsim.rti.internal.mesh.SettingsDiff;
import io.tandemsim.rti.internal.thread.Daemons;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs a world, over any of several transports. All give the same digest and the same log. Each method that runs throws
 * {@link FederationException} if a model fails in this process, and {@link AbortedException} if another node fails or
 * is lost.
 *
 * @param operator supplies input; only the first node asks it
 * @param log receives the log; only the first node writes it
 * @param news receives messages that say whom the run is waiting for; any thread may call it
 */
public record Run(World world, Tempo tempo, Operator operator, Log log, Consumer<String> news) {
    /** A run that goes as fast as possible, with no input and no log. */
    public Run(World world) {
        this(world, Tempo.FLAT_OUT, Operator.NONE, Log.NONE, line -> {});
    }

    /** Runs every node in this JVM, over the embedded RTI. */
    public FrameReport onThreads() throws InterruptedException {
        EmbeddedRti embedded = new EmbeddedRti();
        Rti creator = embedded.connect();
        creator.createFederation(world.name(), RtiExchange.classes(world));
        List<Rti> connections =
                world.nodes().stream().map(node -> embedded.connect()).toList();
        List<FrameLoop> loops = IntStream.range(0, connections.size())
                .mapToObj(node -> frameLoop(node, steppers(node), new RtiExchange(world, node, connections.get(node))))
                .toList();
        return reportingStalls(
                loops,
                () -> Workers.run(
                        loops,
                        loops.size(),
                        () -> List.of(Roster.START, Roster.END)
                                .forEach(connections.get(0)::registerSynchronizationPoint),
                        () -> {}));
    }

    /** Binds one node's address from the world's table, for {@link #peerToPeer}. */
    public PeerMesh bind(int node, Network network) {
        return new PeerMesh(world.nodes(), node, agreedSettings(), network, news);
    }

    /** Runs one node over its mesh. It waits up to {@code patience} for the other nodes to connect. */
    public FrameReport peerToPeer(int node, PeerMesh mesh, Duration patience) throws InterruptedException {
        FrameLoop loop = frameLoop(node, steppers(node), new MeshExchange(world, node, mesh, exchanges()));
        return abortingOnFailure(mesh::abort, () -> reportingStalls(List.of(loop), () -> mesh.run(loop, patience)));
    }

    /** Binds an RTI at the first node's address, for {@link #throughRti}. */
    public RtiServer serve(Network network) {
        RtiServer.Policy policy = new RtiServer.Policy() {
            @Override
            public void admit(String node, Map<String, String> settings) {
                checkSettings(node, settings);
            }

            @Override
            public Optional<Map<String, String>> terms(String node) {
                return Optional.of(Map.of());
            }

            @Override
            public Optional<String> watch(List<Standing> standings) {
                return Optional.empty();
            }
        };
        return new RtiServer(
                RtiExchange.roster(world), policy, world.nodes().get(0).endpoint(), network, progress -> {}, news);
    }

    /** Runs one node through Tandem's RTI, with one time advance request (TAR) for each frame. */
    public FrameReport throughRti(int node, Endpoint server, Network network, Duration patience)
            throws InterruptedException {
        List<FrameStepper> steppers = steppers(node);
        try (RemoteRti remote =
                RemoteRti.connect(server, world.nodes().get(node).name(), network, patience, news)) {
            remote.introduce(agreedSettings());
            FrameLoop loop = frameLoop(node, steppers, new RtiExchange(world, node, remote.rti()));
            return abortingOnFailure(remote::abort, () -> reportingStalls(List.of(loop), () -> remote.run(loop)));
        }
    }

    /** Runs one node through an IEEE 1516e RTI, with one time advance request (TAR) for each frame. */
    public FrameReport throughHla(int node, HlaRti rti, Duration patience, Duration timeout)
            throws InterruptedException {
        List<FrameStepper> steppers = steppers(node);
        HlaPlan plan = new HlaPlan(
                world.name(),
                RtiExchange.fom(world),
                RtiExchange.roster(world).federates(),
                Set.of(),
                BigDecimal.ONE,
                exchanges(),
                HlaPlan.Pace.HALF_STEPS,
                patience,
                timeout);
        try (HlaSession session =
                rti.connect(plan, new HlaSession.Manners(agreedSettings(), this::checkSettings, news))) {
            FrameLoop loop = frameLoop(node, steppers, new RtiExchange(world, node, session.rti()));
            return abortingOnFailure(session::abort, () -> reportingStalls(List.of(loop), () -> session.run(loop)));
        }
    }

    /** Runs one node to its end and returns the report. It is called once, on the caller's thread. */
    private interface NodeRun {
        FrameReport run() throws InterruptedException;
    }

    /** Runs frame loops to their end. It is called once, on the caller's thread. */
    private interface LoopRun {
        void run() throws InterruptedException;
    }

    private FrameLoop frameLoop(int node, List<FrameStepper> steppers, FrameExchange exchange) {
        return new FrameLoop(world, node, steppers, exchange, WarmUp::awaitCompiler);
    }

    private List<FrameStepper> steppers(int node) {
        FrameStepper main =
                new FrameStepper(world, node, new NodePartition(world, node, operator, log), tempo.realTime());
        return Stream.concat(WarmUp.steppers(world.nodes().size(), node, tempo).stream(), Stream.of(main))
                .toList();
    }

    private long exchanges() {
        return FrameStepper.exchanges(world.frames()) + WarmUp.exchanges(tempo);
    }

    private Map<String, String> agreedSettings() {
        Map<String, String> settings = world.agreedSettings();
        settings.put("real time", Boolean.toString(tempo.realTime()));
        settings.put("the warm-up", Integer.toString(tempo.warmUp()));
        return settings;
    }

    private void checkSettings(String node, Map<String, String> theirs) {
        SettingsDiff.difference(agreedSettings(), "this one", theirs, node).ifPresent(difference -> {
            throw new RefusedException(difference);
        });
    }

    private FrameReport reportingStalls(List<FrameLoop> loops, LoopRun body) throws InterruptedException {
        List<Thread> reporters = loops.stream()
                .map(loop -> Daemons.start("watch", () -> loop.reportStalls(news)))
                .toList();
        try {
            body.run();
            return loops.get(0).report();
        } finally {
            reporters.forEach(Thread::interrupt);
        }
    }

    /** If this node fails, sends the cause to the other nodes. That is safe because one party owns all the nodes. */
    private static FrameReport abortingOnFailure(Consumer<String> abort, NodeRun body) throws InterruptedException {
        try {
            return body.run();
        } catch (RuntimeException | OutOfMemoryError e) {
            abort.accept(String.valueOf(e.getMessage()));
            throw e;
        }
    }
}
