package io.tandemsim.dtss;

import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.Network;
import io.tandemsim.rti.PeerMesh;
import io.tandemsim.rti.internal.thread.Daemons;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Small worlds, and ways to run them. */
final class Worlds {
    private Worlds() {}

    /** An object that publishes the frame's number under its own name in the category "c", in each of its increments. */
    static World.Actor ticker(String name) {
        return new World.Actor(name, context -> {
            Title title = context.title("c", name);
            return frame -> title.publish(Long.toString(frame));
        });
    }

    /** An object that logs, in each frame, what is in its pigeon hole. */
    static World.Actor reader(String name, Wish wish) {
        return new World.Actor(name, context -> {
            PigeonHole hole = context.subscribe(wish);
            return frame -> context.log(describe(hole.issues()));
        });
    }

    static String describe(List<Issue> issues) {
        return issues.stream().map(issue -> issue.name() + issue.text()).collect(Collectors.joining(" "));
    }

    /** Runs the objects on one node and on a node each, asserts that the logs agree, and returns the log's texts. */
    static List<String> log(long frames, World.Actor... actors) throws InterruptedException {
        World world = new World("test", frames, List.of(actors));
        List<String> together = new ArrayList<>();
        List<String> apart = new ArrayList<>();
        run(world, (frame, object, text) -> together.add(text)).onThreads();
        run(world.spreadOver(actors.length), (frame, object, text) -> apart.add(text))
                .onThreads();
        assertThat(apart).isEqualTo(together);
        return together;
    }

    static Run run(World world, Log log) {
        return new Run(world, Tempo.FLAT_OUT, Operator.NONE, log, line -> {});
    }

    /** Starts each node on a thread, over real sockets. {@code worldOf} gives each node's own idea of the world. */
    static List<CompletableFuture<FrameReport>> overSockets(int nodes, IntFunction<World> worldOf, Log log) {
        List<CompletableFuture<FrameReport>> reports = new ArrayList<>();
        int firstPort = 0;
        for (int node = 0; node < nodes; node++) {
            World world = worldOf.apply(node);
            List<PeerMesh.Member> table = new ArrayList<>(world.nodes());
            table.set(0, new PeerMesh.Member(table.get(0).name(), Endpoint.loopback(firstPort)));
            Run run = run(
                    new World(world.name(), world.rate(), world.frames(), world.seed(), table, world.actors()), log);
            PeerMesh mesh = run.bind(node, Network.loopback());
            firstPort = node == 0 ? mesh.endpoint().port() : firstPort;
            CompletableFuture<FrameReport> report = new CompletableFuture<>();
            reports.add(report);
            int self = node;
            Daemons.start("node", () -> {
                try (mesh) {
                    report.complete(run.peerToPeer(self, mesh, Duration.ofSeconds(30)));
                } catch (InterruptedException | RuntimeException e) {
                    report.completeExceptionally(e);
                }
            });
        }
        return reports;
    }
}
