package io.tandemsim.dtss.internal.frame;

import io.tandemsim.dtss.FrameReport;
import io.tandemsim.dtss.World;
import io.tandemsim.rti.Agent;
import io.tandemsim.rti.LogicalTime;
import java.util.List;
import java.util.function.Consumer;

/**
 * Runs a node as an {@link Agent}. The loop steps through frames, returns when it must wait for a peer, and is woken
 * when the exchange has more for it.
 */
public final class FrameLoop implements Agent {
    private static final int FIRST_REPORT_SECONDS = 5;

    private final World world;
    private final int self;
    private final List<FrameStepper> steppers;
    private final FrameStepper main;
    private final FrameExchange exchange;
    private final Runnable afterWarmUp;
    private int current;

    /**
     * Makes a loop that has not started.
     *
     * @param steppers any warm-up worlds, and then the real world
     * @param afterWarmUp runs between the last warm-up world and the real world, if there is a warm-up
     */
    public FrameLoop(World world, int self, List<FrameStepper> steppers, FrameExchange exchange, Runnable afterWarmUp) {
        this.world = world;
        this.self = self;
        this.steppers = steppers;
        this.main = steppers.get(steppers.size() - 1);
        this.exchange = exchange;
        this.afterWarmUp = afterWarmUp;
    }

    @Override
    public void start(Runnable wake) {
        exchange.start(wake);
    }

    @Override
    public boolean work() {
        while (current < steppers.size()) {
            FrameStepper stepper = steppers.get(current);
            if (!exchange.isOpen() || Thread.currentThread().isInterrupted() || !stepper.tryFrame(exchange)) {
                return false;
            }
            if (stepper.isOver() && ++current == steppers.size() - 1) {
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

    /** Reports what is holding up a slow frame, at doubling intervals. It runs until its thread is interrupted. */
    public void reportStalls(Consumer<String> news) {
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
        } catch (InterruptedException ended) {
            // The run interrupts this thread when it ends.
        }
    }

    public FrameReport report() {
        return main.phases().report();
    }
}
