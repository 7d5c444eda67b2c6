package io.tandemsim.dtss;

import io.tandemsim.csp.internal.CpuWork;
import io.tandemsim.ets.Node;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The load test of Duvenhage and Kourie. In each frame, each object works, publishes one issue, and reads every
 * object's issue.
 */
public final class LoadModel {
    private static final String CATEGORY = "load";

    private LoadModel() {}

    /**
     * A world of load-test objects. Its digest depends on the total number of objects, but not on the nodes.
     *
     * @param work the CPU time that each object burns in a frame
     */
    public static World world(int nodes, int objectsPerNode, Duration work, int issueBytes, long frames) {
        Node none = Node.parse("load", "{}");
        List<World.Actor> actors = IntStream.range(0, nodes * objectsPerNode)
                .mapToObj(i -> new World.Actor(
                        "object" + (i + 1), i / objectsPerNode, 1, none, context -> model(context, work, issueBytes)))
                .toList();
        return new World("load", 100, frames, 1, World.localNodes(nodes), actors);
    }

    /**
     * A world for the warm-up. It has about eighteen objects, as in the paper, and almost no work. Its rate makes some
     * frames early and some late, so that the code for both is compiled.
     */
    static World forWarmUp(int nodes, int frames) {
        World world = world(nodes, Math.max(1, 18 / nodes), Duration.ofNanos(100), 512, frames);
        return new World(world.name(), 20_000, frames, world.seed(), world.nodes(), world.actors());
    }

    /** What the model publishes depends on what it has read, so one wrong issue changes all later issues. */
    private static Model model(Context context, Duration work, int issueBytes) {
        CpuWork cpu = new CpuWork(work);
        Title title = context.title(CATEGORY, context.name());
        PigeonHole allIssues = context.subscribe(Wish.of(CATEGORY));
        byte[] content = new byte[issueBytes];
        context.random().nextBytes(content);
        return frame -> {
            long state = frame;
            for (Issue issue : allIssues.issues()) {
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
