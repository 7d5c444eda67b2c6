package io.tandemsim.dtss.internal.frame;

import io.tandemsim.dtss.World;
import java.util.ArrayList;
import java.util.List;

/**
 * Steps one world's frames on one node, from the set-up to the exchange after the last frame. It never waits for a
 * peer.
 */
public final class FrameStepper {
    private final World world;
    private final int self;
    private final FramePhases phases;
    private final FrameClock clock;

    /**
     * True on every node but the first in a real-time run. Only the first node keeps to the wall clock, because no two
     * hosts' clocks agree. The others are held back by its end of frame, so that wait is left out of their frame times.
     */
    private final boolean followsFirstNode;

    private final List<byte[]> packets = new ArrayList<>();
    private volatile long frame = FramePhases.SET_UP;
    private boolean sent;

    public FrameStepper(World world, int self, FramePhases phases, boolean realTime) {
        this.world = world;
        this.self = self;
        this.phases = phases;
        this.clock = new FrameClock(world.rate(), realTime && self == 0);
        this.followsFirstNode = realTime && self != 0;
    }

    /** How many times the nodes exchange packets: once a frame, once for the set-up and once for the results. */
    public static long exchanges(long frames) {
        return frames + 2;
    }

    boolean isOver() {
        return frame > world.frames();
    }

    /**
     * Tries to complete the present frame, and returns false if a peer has not ended the frame yet. The first try
     * increments and publishes. Later tries only gather.
     */
    boolean tryFrame(FrameExchange exchange) {
        long now = frame;
        if (!sent) {
            incrementAndPublish(now, exchange);
        }
        sent = !exchange.gather(packets);
        if (sent) {
            return false;
        }
        phases.gather(now, packets);
        packets.clear();
        if (isFrame(now) && !followsFirstNode) {
            clock.end(now);
        }
        frame = now + 1;
        return true;
    }

    /** The number of the present frame. Any thread may call this. */
    long frame() {
        return frame;
    }

    FramePhases phases() {
        return phases;
    }

    private void incrementAndPublish(long now, FrameExchange exchange) {
        if (isFrame(now)) {
            clock.begin(now);
            phases.increment(now);
        } else if (now == world.frames()) {
            phases.finish(now, clock.timing());
        }
        List<List<byte[]>> outgoing = phases.publish(now);
        packets.addAll(outgoing.get(self));
        exchange.send(outgoing);
        if (isFrame(now) && followsFirstNode) {
            clock.end(now);
        }
    }

    /** The exchanges before the first frame and after the last are not timed. */
    private boolean isFrame(long number) {
        return number > FramePhases.SET_UP && number < world.frames();
    }
}
