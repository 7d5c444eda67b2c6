package io.tandemsim.dtss;

import io.tandemsim.csp.internal.CpuWork;
import io.tandemsim.ets.Node;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/** The test model of Duvenhage and Kourie: each object works, publishes one issue a frame, and reads everybody's. */
public final class LoadModel {
    private static final String CATEGORY = "load";

    private LoadModel() {}

    /**
     * A world of such objects. Its digest depends on how many there are in all, and not on the nodes.
     *
     * @param work the CPU time that each burns in a frame
     */
    public static World world(int nodes, int objectsPerNode, Duration work, int issueBytes, long frames) {
        Node none = Node.parse("load", "{}");
        List<World.Actor> actors = IntStream.range(0, nodes * objectsPerNode)
                .mapToObj(i -> new World.Actor(
                        "object" + (i + 1), i / objectsPerNode, 1, none, context -> model(context, work, issueBytes)))
                .toList();
        return new World("load", 100, frames, 1, World.localNodes(nodes), actors);
    }

    /** About the paper's eighteen objects, with next to no work, at a rate at which some frames are early and some late. */
    static World forWarmUp(int nodes, int frames) {
        World world = world(nodes, Math.max(1, 18 / nodes), Duration.ofNanos(100), 512, frames);
        return new World(world.name(), 20_000, frames, world.seed(), world.nodes(), world.actors());
    }

    /** What it publishes depends on what it has read, so one wrong issue changes all that follow. */
    private static Model model(Context context, Duration work, int issueBytes) {
        CpuWork cpu = new CpuWork(work);
        Title title = context.title(CATEGORY, context.name());
        PigeonHole everybody = context.subscribe(Wish.of(CATEGORY));
        byte[] content = new byte[issueBytes];
        context.random().nextBytes(content);
        return frame -> {
            long state = frame;
            for (Issue issue : everybody.issues()) {
                state += issue.hash();
            }
            cpu.burn();
            for (int i = 0; i < Math.min(Long.BYTES, content.length); i++) {
                content[i] ^= (byte) (state >> (Byte.SIZE * i));
            }
            title.publish(content);
        };
    }
}
