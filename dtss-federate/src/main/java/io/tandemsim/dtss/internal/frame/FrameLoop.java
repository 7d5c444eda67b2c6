package io.tandemsim.dtss.internal.frame;

import io.tandemsim.dtss.FrameReport;
import io.tandemsim.dtss.World;
import io.tandemsim.rti.Agent;
import io.tandemsim.rti.LogicalTime;
import java.util.List;
import java.util.function.Consumer;

/** A node as an agent: it plays its acts frame by frame, returns when it must wait, and is woken when there is news. */
public final class FrameLoop implements Agent {
    private static final int FIRST_REPORT_SECONDS = 5;

    private final World world;
    private final int self;
    private final List<FrameStepper> acts;
    private final FrameStepper main;
    private final FrameExchange exchange;
    private final Runnable afterWarmUp;
    private int playing;

    /** The last act is the world's own, and any before it are warm-up. */
    public FrameLoop(World world, int self, List<FrameStepper> acts, FrameExchange exchange, Runnable afterWarmUp) {
        this.world = world;
        this.self = self;
        this.acts = acts;
        this.main = acts.get(acts.size() - 1);
        this.exchange = exchange;
        this.afterWarmUp = afterWarmUp;
    }

    @Override
    public void start(Runnable wake) {
        exchange.start(wake);
    }

    @Override
    public boolean work() {
        while (playing < acts.size()) {
            FrameStepper act = acts.get(playing);
            if (!exchange.isOpen() || Thread.currentThread().isInterrupted() || !act.playFrame(exchange)) {
                return false;
            }
            if (act.isOver() && ++playing == acts.size() - 1) {
                afterWarmUp.run();
            }
        }
        return exchange.leave();
    }

    @Override
    public LogicalTime time() {
        return LogicalTime.at(main.frame() - FramePhases.SET_UP);
    }

    @Override
    public String describeWait() {
        String object = main.phases().currentObject();
        return "node " + world.nodes().get(self).name()
                + (object.isEmpty() ? " waits for " + exchange.awaited() : " is incrementing " + object);
    }

    /** Says, at doubling intervals, what holds up a frame that takes long. It runs until its thread is interrupted. */
    public void watch(Consumer<String> news) {
        long firstReport = FIRST_REPORT_SECONDS + (long) (1 / world.rate());
        long seen = FramePhases.SET_UP;
        long seconds = 0;
        try {
            while (true) {
                Thread.sleep(1000);
                seconds = main.frame() == seen && seen > FramePhases.SET_UP ? seconds + 1 : 0;
                seen = main.frame();
                if (seconds % firstReport == 0 && Long.bitCount(seconds / firstReport) == 1) {
                    news.accept("frame " + seen + " has taken " + seconds + " s: " + describeWait());
                }
            }
        } catch (InterruptedException over) {
            // That is how the watch is ended.
        }
    }

    public FrameReport report() {
        return main.phases().report();
    }
}
