package io.tandemsim.cli.internal.dtss;

import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.files.ScratchFolder;
import io.tandemsim.cli.internal.options.CredentialsFile;
import io.tandemsim.dtss.FrameReport;
import io.tandemsim.dtss.Log;
import io.tandemsim.dtss.Operator;
import io.tandemsim.dtss.Run;
import io.tandemsim.dtss.World;
import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.HlaRti;
import io.tandemsim.rti.Network;
import io.tandemsim.rti.PeerMesh;
import io.tandemsim.rti.RtiServer;
import io.tandemsim.rti.internal.thread.Daemons;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;

/** Starts the nodes of a time-stepped world: either this host's one node, or all the nodes on this machine. */
final class NodeLauncher {

    private final Subcommand command;
    private final NodeOptions options;
    private final Run run;
    private final Duration maxWait;

    /**
     * {@code timed} says that frame times are being measured, so a warm-up is needed even if the run is not in real
     * time.
     */
    NodeLauncher(Subcommand command, NodeOptions options, World world, Operator operator, Log log, boolean timed) {
        this.command = command;
        this.options = options;
        this.run = new Run(world, options.tempo(timed), operator, log, command::log);
        this.maxWait = options.network.waits.maxWait;
        options.network.waits.warnIfReconnecting(
                "on time-stepped nodes, which cannot wait for each other in real time", command);
    }

    /**
     * Runs one node, at its address in the scenario. The first node holds the credentials that an RTI would otherwise
     * hold.
     */
    FrameReport one(int node) throws InterruptedException {
        if (options.transport == NodeOptions.Transport.THREADS || options.transport == NodeOptions.Transport.RTI) {
            throw command.badUsage("--node works only with --transport tcp or hla");
        }
        if (options.transport == NodeOptions.Transport.HLA) {
            return run.throughHla(node, options.rti.load(false), maxWait, timeout());
        }
        if (run.world().nodes().get(0).endpoint().port() == 0) {
            throw command.badUsage(
                    "with --node, the scenario's 'nodes' must give the first node's address, with a port other"
                            + " than 0");
        }
        String holder =
                node == 0 ? CredentialsFile.RTI : run.world().nodes().get(node).name();
        try (PeerMesh mesh = run.bind(node, options.network.network(holder, command))) {
            return run.peerToPeer(node, mesh, maxWait);
        }
    }

    /** Runs all the nodes on this machine, on any free ports. The first node runs in this process. */
    FrameReport all() throws IOException, InterruptedException {
        return switch (options.transport) {
            case THREADS -> run.onThreads();
            case HLA -> allOnHla();
            case TCP, RTI -> options.isChild() ? asChild(options.child[0], options.child[1]) : asParent();
        };
    }

    private FrameReport asParent() throws IOException, InterruptedException {
        Network network = Network.loopbackWithNewSecret().withTimeout(timeout());
        Run local = local(0);
        try (ScratchFolder scratch = ScratchFolder.temporary();
                NodeProcesses children = new NodeProcesses(command, local.world(), network, scratch)) {
            try {
                return options.transport == NodeOptions.Transport.TCP
                        ? runFirstPeer(local, network, children)
                        : runFirstWithRti(local, network, children);
            } catch (AbortedException e) {
                throw children.explain(e);
            }
        }
    }

    private FrameReport runFirstPeer(Run local, Network network, NodeProcesses children)
            throws IOException, InterruptedException {
        try (PeerMesh mesh = local.bind(0, network)) {
            children.start(mesh.endpoint().port(), mesh::abort);
            return local.peerToPeer(0, mesh, maxWait);
        }
    }

    private FrameReport runFirstWithRti(Run local, Network network, NodeProcesses children)
            throws IOException, InterruptedException {
        try (RtiServer server = local.serve(network)) {
            Future<Duration> serving = inBackground(() -> server.run(maxWait));
            children.start(server.endpoint().port(), server::abort);
            Network own = Network.loopback(
                            network.secretFor(local.world().nodes().get(0).name()))
                    .withTimeout(timeout());
            FrameReport report = local.throughRti(0, server.endpoint(), own, maxWait);
            result(serving);
            return report;
        }
    }

    /**
     * Runs a node that the first node has started. The secret comes on standard input, where no other user can see it.
     * The first node is already listening, so if it does not answer, it has died.
     */
    private FrameReport asChild(int node, int port) throws IOException, InterruptedException {
        Network network = Network.loopback(System.in.readAllBytes()).withTimeout(timeout());
        Run local = local(port);
        if (options.transport == NodeOptions.Transport.RTI) {
            return local.throughRti(node, Endpoint.loopback(port), network, Duration.ZERO);
        }
        try (PeerMesh mesh = local.bind(node, network)) {
            return local.peerToPeer(node, mesh, Collections.min(List.of(maxWait, Duration.ofMinutes(1))));
        }
    }

    private FrameReport allOnHla() throws InterruptedException {
        HlaRti rti = options.rti.load(true);
        BlockingQueue<Future<FrameReport>> ended = new LinkedBlockingQueue<>();
        CompletionService<FrameReport> nodes =
                new ExecutorCompletionService<>(work -> Daemons.start("node", work), ended);
        IntStream.range(0, run.world().nodes().size())
                .forEach(node -> nodes.submit(() -> run.throughHla(node, rti, maxWait, timeout())));
        for (int others = run.world().nodes().size() - 1; others > 0; others--) {
            result(ended.take());
        }
        return result(ended.take());
    }

    /** Returns the same run with every node's address on loopback. */
    private Run local(int firstPort) {
        World world = run.world();
        List<PeerMesh.Member> nodes = IntStream.range(0, world.nodes().size())
                .mapToObj(i ->
                        new PeerMesh.Member(world.nodes().get(i).name(), Endpoint.loopback(i == 0 ? firstPort : 0)))
                .toList();
        return new Run(
                new World(world.name(), world.rate(), world.frames(), world.seed(), nodes, world.actors()),
                run.tempo(),
                run.operator(),
                run.log(),
                run.news());
    }

    private Duration timeout() {
        return options.network.waits.timeout(command);
    }

    private static <T> Future<T> inBackground(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        Daemons.start("rti", task);
        return task;
    }

    private static <T> T result(Future<T> future) throws InterruptedException {
        try {
            return future.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e.getCause());
        }
    }
}
