package io.tandemsim.cspe.internal.engine;

import io.tandemsim.cspe.internal.executive.Executive;
import io.tandemsim.cspe.internal.model.SignalSpec;
import java.util.List;

/** Raises and lowers a block's signals. It looks after the work of a round has started, so passing through a queue is not queueing. */
final class ThresholdMonitor implements Executive.Activity {
    private final Block block;
    private final List<SignalSpec.Threshold> thresholds;
    private final boolean[] raised;
    private final int activity;

    ThresholdMonitor(Block block, List<SignalSpec.Threshold> thresholds) {
        this.block = block;
        this.thresholds = thresholds;
        this.raised = new boolean[thresholds.size()];
        this.activity = block.site.executive.register(this);
    }

    void prompt() {
        block.site.executive.prompt(activity);
    }

    @Override
    public void attempt() {
        for (int i = 0; i < raised.length; i++) {
            SignalSpec.Threshold threshold = thresholds.get(i);
            long level = threshold.ofQueue() ? block.queueLength() : block.total();
            if (raised[i] ? level <= threshold.low() : level >= threshold.high()) {
                raised[i] = !raised[i];
                block.site.desk.add(threshold.signal(), raised[i] ? 1 : -1);
            }
        }
    }
}
