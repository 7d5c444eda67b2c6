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
 * The ways to run a world. All give the same digest and the same log. Each throws {@link FederationException} if a model
 * fails here, and {@link AbortedException} if another node fails or is lost.
 *
 * @param operator is heard only on the first node
 * @param log is written only on the first node
 * @param news is told, from any thread, whom the run is waiting for
 */
public record Run(World world, Tempo tempo, Operator operator, Log log, Consumer<String> news) {
    /** As fast as possible, with no input and no log. */
    public Run(World world) {
        this(world, Tempo.FLAT_OUT, Operator.NONE, Log.NONE, line -> {});
    }

    /** Runs every node in this JVM, over the embedded RTI. */
    public FrameReport onThreads() throws InterruptedException {
        EmbeddedRti embedded = new EmbeddedRti();
        Rti founder = embedded.connect();
        founder.createFederation(world.name(), RtiExchange.classes(world));
        List<Rti> connections =
                world.nodes().stream().map(node -> embedded.connect()).toList();
        List<FrameLoop> loops = IntStream.range(0, connections.size())
                .mapToObj(node ->
                        frameLoop(node, acts(node), new RtiExchange(world, node, connections.get(node))))
                .toList();
        return watched(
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
        return new PeerMesh(world.nodes(), node, view(), network, news);
    }

    /** Runs one node over its mesh. The others have {@code patience} to come. */
    public FrameReport peerToPeer(int node, PeerMesh mesh, Duration patience) throws InterruptedException {
        FrameLoop loop = frameLoop(node, acts(node), new MeshExchange(world, node, mesh, exchanges()));
        return telling(mesh::abort, () -> watched(List.of(loop), () -> mesh.run(loop, patience)));
    }

    /** Binds an RTI at the first node's address, for {@link #throughRti}. */
    public RtiServer serve(Network network) {
        RtiServer.Policy policy = new RtiServer.Policy() {
            @Override
            public void admit(String node, Map<String, String> view) {
                vet(node, view);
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

    /** Runs one node through Tandem's RTI, with a TAR for each frame. */
    public FrameReport throughRti(int node, Endpoint server, Network network, Duration patience)
            throws InterruptedException {
        List<FrameStepper> acts = acts(node);
        try (RemoteRti remote =
                RemoteRti.connect(server, world.nodes().get(node).name(), network, patience, news)) {
            remote.introduce(view());
            FrameLoop loop = frameLoop(node, acts, new RtiExchange(world, node, remote.rti()));
            return telling(remote::abort, () -> watched(List.of(loop), () -> remote.run(loop)));
        }
    }

    /** Runs one node through an IEEE 1516e RTI, with a TAR for each frame. */
    public FrameReport throughHla(int node, HlaRti rti, Duration patience, Duration timeout)
            throws InterruptedException {
        List<FrameStepper> acts = acts(node);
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
        try (HlaSession session = rti.connect(plan, new HlaSession.Manners(view(), this::vet, news))) {
            FrameLoop loop = frameLoop(node, acts, new RtiExchange(world, node, session.rti()));
            return telling(session::abort, () -> watched(List.of(loop), () -> session.run(loop)));
        }
    }

    private interface Stage<T> {
        T play() throws InterruptedException;
    }

    private interface Performance {
        void play() throws InterruptedException;
    }

    private FrameLoop frameLoop(int node, List<FrameStepper> acts, FrameExchange exchange) {
        return new FrameLoop(world, node, acts, exchange, WarmUp::awaitCompiler);
    }

    private List<FrameStepper> acts(int node) {
        FrameStepper main = new FrameStepper(world, node, new NodePartition(world, node, operator, log), tempo.realTime());
        return Stream.concat(WarmUp.acts(world.nodes().size(), node, tempo).stream(), Stream.of(main))
                .toList();
    }

    private long exchanges() {
        return FrameStepper.exchanges(world.frames()) + WarmUp.exchanges(tempo);
    }

    private Map<String, String> view() {
        Map<String, String> view = world.view();
        view.put("real time", Boolean.toString(tempo.realTime()));
        view.put("the warm-up", Integer.toString(tempo.warmUp()));
        return view;
    }

    private void vet(String node, Map<String, String> theirs) {
        SettingsDiff.difference(view(), "this one", theirs, node).ifPresent(difference -> {
            throw new RefusedException(difference);
        });
    }

    private FrameReport watched(List<FrameLoop> loops, Performance run) throws InterruptedException {
        List<Thread> watches = loops.stream()
                .map(loop -> Daemons.start("watch", () -> loop.watch(news)))
                .toList();
        try {
            run.play();
            return loops.get(0).report();
        } finally {
            watches.forEach(Thread::interrupt);
        }
    }

    /** The nodes of a world are all one party's, so the others are told the cause. */
    private static FrameReport telling(Consumer<String> abort, Stage<FrameReport> run) throws InterruptedException {
        try {
            return run.play();
        } catch (RuntimeException | OutOfMemoryError e) {
            abort.accept(String.valueOf(e.getMessage()));
            throw e;
        }
    }
}
