package io.tandemsim.dtss.internal.frame;

import io.tandemsim.dtss.World;
import java.util.ArrayList;
import java.util.List;

/** One world's frames on one node, from the set-up to the exchange after the last. It never waits for a peer. */
public final class FrameStepper {
    private final World world;
    private final int self;
    private final FramePhases phases;
    private final FrameClock clock;

    /**
     * In real time only the first node keeps time, since no two hosts' clocks agree. Its end of frame holds the others back, so
     * their wait for that is no part of their frames' times.
     */
    private final boolean following;

    private final List<byte[]> packets = new ArrayList<>();
    private volatile long frame = FramePhases.SET_UP;
    private boolean sent;

    public FrameStepper(World world, int self, FramePhases phases, boolean realTime) {
        this.world = world;
        this.self = self;
        this.phases = phases;
        this.clock = new FrameClock(world.rate(), realTime && self == 0);
        this.following = realTime && self != 0;
    }

    /** How many times the nodes exchange packets for a world of this many frames. */
    public static long exchanges(long frames) {
        return frames + 2;
    }

    boolean isOver() {
        return frame > world.frames();
    }

    /** Increments and publishes, unless that is done; then gathers. It returns false if a peer has yet to end the frame. */
    boolean playFrame(FrameExchange exchange) {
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
        if (isFrame(now) && !following) {
            clock.end(now);
        }
        frame = now + 1;
        return true;
    }

    /** Any thread may ask. */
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
        List<List<byte[]>> mail = phases.publish(now);
        packets.addAll(mail.get(self));
        exchange.send(mail);
        if (isFrame(now) && following) {
            clock.end(now);
        }
    }

    /** The exchanges before the first frame and after the last are not timed. */
    private boolean isFrame(long number) {
        return number > FramePhases.SET_UP && number < world.frames();
    }
}
