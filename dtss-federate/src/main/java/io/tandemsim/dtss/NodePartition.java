package io.tandemsim.dtss;

import io.tandemsim.dtss.internal.frame.FramePhases;
import java.util.ArrayList;
import java.util.List;

/** One node's share of a world, as the three phases of a frame. It has no thread, clock or connection. */
final class NodePartition implements FramePhases {
    private final Log log;
    private final IssueDispatcher delivery = new IssueDispatcher();
    private final IssuePublisher press;
    private final PacketReader reader;
    private final List<ObjectInstance> residents = new ArrayList<>();
    private volatile String currentObject = "";

    /** Makes the node's models. */
    NodePartition(World world, int self, Operator operator, Log log) {
        this.log = log;
        this.press = new IssuePublisher(world, self, delivery);
        this.reader = new PacketReader(world, press, delivery);
        for (int i = 0; i < world.actors().size(); i++) {
            if (world.actors().get(i).node() == self) {
                residents.add(new ObjectInstance(world, i, world.actors().get(i), press, delivery));
            }
        }
        if (self == 0) {
            residents.add(new ObjectInstance(
                    world,
                    world.actors().size(),
                    new World.Actor(Operator.NAME, context -> {
                        Title input = context.title(Operator.NAME, "input");
                        return frame -> operator.input(frame).forEach(input::publish);
                    }),
                    press,
                    delivery));
        }
    }

    @Override
    public void increment(long frame) {
        for (ObjectInstance resident : residents) {
            currentObject = resident.name();
            resident.increment(frame);
        }
        currentObject = "";
    }

    @Override
    public void finish(long frame, FrameReport.Timing timing) {
        for (ObjectInstance resident : residents) {
            resident.finish(frame);
            press.toAll(node -> node.digest(resident.index, resident.digest.value()));
        }
        press.toAll(node -> node.timing(timing));
    }

    @Override
    public List<List<byte[]>> publish(long frame) {
        return press.publish(frame);
    }

    @Override
    public void gather(long frame, List<byte[]> packets) {
        reader.read(frame, packets, log);
        delivery.deliver(frame + 1);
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
