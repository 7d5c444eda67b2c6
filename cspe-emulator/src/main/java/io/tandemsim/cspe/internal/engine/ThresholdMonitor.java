package io.tandemsim.cspe.internal.engine;

import io.tandemsim.cspe.internal.executive.Executive;
import io.tandemsim.cspe.internal.model.SignalSpec;
import java.util.List;

/**
 * Raises and lowers a block's signals as its queue or count crosses their thresholds. The monitor runs after the
 * round's work has started, so an entity that starts work on arrival does not count as queueing.
 */
final class ThresholdMonitor implements Executive.Activity {
    private final Block block;
    private final List<SignalSpec.Threshold> thresholds;
    private final boolean[] raised;
    private final int activity;

    ThresholdMonitor(Block block, List<SignalSpec.Threshold> thresholds) {
        this.block = block;
        this.thresholds = thresholds;
        this.raised = new boolean[thresholds.size()];
        this.activity = block.model.executive.register(this);
    }

    void markForScan() {
        block.model.executive.markForScan(activity);
    }

    @Override
    public void attempt() {
        for (int i = 0; i < raised.length; i++) {
            SignalSpec.Threshold threshold = thresholds.get(i);
            long level = threshold.ofQueue() ? block.queueLength() : block.total();
            if (raised[i] ? level <= threshold.low() : level >= threshold.high()) {
                raised[i] = !raised[i];
                block.model.sharedState.add(threshold.signal(), raised[i] ? 1 : -1);
            }
        }
    }
}
