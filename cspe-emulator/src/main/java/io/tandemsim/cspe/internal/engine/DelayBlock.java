package io.tandemsim.cspe.internal.engine;

import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;
import io.tandemsim.csp.internal.stats.BlockResultsBuilder;
import io.tandemsim.csp.internal.stats.TimeWeightedStatistic;
import io.tandemsim.cspe.internal.model.BlockSpec;
import io.tandemsim.ets.Entity;

/** The {@code delay} block, which holds any number of entities at once. */
final class DelayBlock extends TimedBlock {
    private final WorkTimeSampler duration;
    private final TimeWeightedStatistic contents;

    DelayBlock(ModelInstance model, BlockSpec.Delay spec) {
        super(model, spec);
        this.duration = WorkTimeSampler.of(this, spec.time(), "time");
        this.contents = new TimeWeightedStatistic(model.time);
    }

    @Override
    void offer(WorkItem item) {
        contents.add(model.now(), 1);
        model.trace(this, Trace.Event.START, item.entity);
        beginStay(item, duration.ticks(item));
    }

    @Override
    void workEnded(Entity entity) {
        model.trace(this, Trace.Event.FINISH, entity);
    }

    @Override
    void itemLeft() {
        contents.add(model.now(), -1);
    }

    @Override
    Results.Block results(long until) {
        return new BlockResultsBuilder()
                .put("count", finished.count())
                .put("contents", contents, until)
                .build(name, "delay");
    }
}
