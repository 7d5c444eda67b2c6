package io.tandemsim.dtss;

import io.tandemsim.dtss.internal.frame.FramePhases;
import java.util.ArrayList;
import java.util.List;

/**
 * The objects of a world that run on one node, with their titles and subscriptions. It has no thread, clock or
 * connection.
 */
final class NodePartition implements FramePhases {
    private final Log log;
    private final IssueDispatcher dispatcher = new IssueDispatcher();
    private final IssuePublisher publisher;
    private final PacketReader reader;
    private final List<ObjectInstance> objects = new ArrayList<>();
    private volatile String currentObject = "";

    /** Constructs the model of each object on the node. The first node also gets the operator's object. */
    NodePartition(World world, int self, Operator operator, Log log) {
        this.log = log;
        this.publisher = new IssuePublisher(world, self, dispatcher);
        this.reader = new PacketReader(world, publisher, dispatcher);
        for (int i = 0; i < world.actors().size(); i++) {
            if (world.actors().get(i).node() == self) {
                objects.add(new ObjectInstance(world, i, world.actors().get(i), publisher, dispatcher));
            }
        }
        if (self == 0) {
            objects.add(new ObjectInstance(
                    world,
                    world.actors().size(),
                    new World.Actor(Operator.NAME, context -> {
                        Title input = context.title(Operator.NAME, "input");
                        return frame -> operator.input(frame).forEach(input::publish);
                    }),
                    publisher,
                    dispatcher));
        }
    }

    @Override
    public void increment(long frame) {
        for (ObjectInstance object : objects) {
            currentObject = object.name();
            object.increment(frame);
        }
        currentObject = "";
    }

    @Override
    public void finish(long frame, FrameReport.Timing timing) {
        for (ObjectInstance object : objects) {
            object.finish(frame);
            publisher.toAll(node -> node.digest(object.index, object.digest.value()));
        }
        publisher.toAll(node -> node.timing(timing));
    }

    @Override
    public List<List<byte[]>> publish(long frame) {
        return publisher.publish(frame);
    }

    @Override
    public void gather(long frame, List<byte[]> packets) {
        reader.read(frame, packets, log);
        dispatcher.deliver(frame + 1);
    }

    @Override
    public String currentObject() {
        return currentObject;
    }

    @Override
    public FrameReport report() {
        return reader.report();
    }
}
