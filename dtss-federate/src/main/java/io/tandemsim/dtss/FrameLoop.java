package io.tandemsim.dtss;

import io.tandemsim.rti.Agent;
import io.tandemsim.rti.LogicalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Increment, publish, gather, and again. It never waits for a peer: it returns, and is woken when there is news. */
final class FrameLoop implements Agent {
    private static final int FIRST_REPORT_SECONDS = 5;

    private final World world;
    private final int self;
    private final Share share;
    private final Exchange exchange;
    private final FrameClock clock;
    private final List<byte[]> packets = new ArrayList<>();
    private volatile long frame = Share.SET_UP;
    private boolean sent;

    FrameLoop(World world, int self, Share share, Exchange exchange, boolean realTime) {
        this.world = world;
        this.self = self;
        this.share = share;
        this.exchange = exchange;
        this.clock = new FrameClock(world.rate(), realTime);
    }

    @Override
    public void start(Runnable wake) {
        exchange.start(wake);
    }

    @Override
    public boolean work() {
        for (long now = frame; now <= world.frames(); now++) {
            if (!exchange.isOpen() || Thread.currentThread().isInterrupted()) {
                return false;
            }
            if (!sent) {
                incrementAndPublish(now);
            }
            sent = !exchange.gather(now, packets);
            if (sent) {
                return false;
            }
            share.gather(now, packets);
            packets.clear();
            if (isFrame(now)) {
                clock.end(now);
            }
            frame = now + 1;
        }
        return exchange.leave();
    }

    @Override
    public LogicalTime time() {
        return LogicalTime.at(frame - Share.SET_UP);
    }

    @Override
    public String describeWait() {
        String object = share.working();
        return "node " + world.nodes().get(self).name()
                + (object.isEmpty() ? " waits for " + exchange.awaited() : " is incrementing " + object);
    }

    /** Says, at doubling intervals, what holds up a frame that takes long. It runs until its thread is interrupted. */
    void watch(Consumer<String> news) {
        double usual = FIRST_REPORT_SECONDS + 1 / world.rate();
        long seen = frame;
        long seconds = 0;
        long reports = 0;
        try {
            while (true) {
                Thread.sleep(1000);
                boolean stood = frame == seen && isFrame(seen);
                seen = frame;
                seconds = stood ? seconds + 1 : 0;
                reports = stood ? reports : 0;
                if (seconds >= Math.floor(usual) * (1L << reports)) {
                    reports++;
                    news.accept("frame " + seen + " has taken " + seconds + " s: " + describeWait());
                }
            }
        } catch (InterruptedException over) {
            // That is how the watch is ended.
        }
    }

    FrameReport report() {
        return share.report();
    }

    private void incrementAndPublish(long now) {
        if (isFrame(now)) {
            clock.begin(now);
            share.increment(now);
        } else if (now == world.frames()) {
            share.finish(now, clock.timing());
        }
        List<List<byte[]>> mail = share.publish(now);
        packets.addAll(mail.get(self));
        exchange.send(now, mail);
    }

    /** The exchanges before the first frame and after the last are not timed. */
    private boolean isFrame(long number) {
        return number > Share.SET_UP && number < world.frames();
    }
}
