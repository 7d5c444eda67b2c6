package io.tandemsim.cspe.internal.engine;

import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;
import io.tandemsim.cspe.internal.model.BlockSpec;
import io.tandemsim.cspe.internal.stats.BlockResultsBuilder;
import io.tandemsim.cspe.internal.stats.TimeWeightedStatistic;
import io.tandemsim.ets.Entity;
import java.util.function.LongSupplier;

/** Holds any number of entities at once. */
final class DelayBlock extends TimedBlock {
    private final LongSupplier duration;
    private final TimeWeightedStatistic contents;

    DelayBlock(ModelInstance site, BlockSpec.Delay spec) {
        super(site, spec);
        this.duration = site.sampler(spec.time(), name, "time");
        this.contents = new TimeWeightedStatistic(site.time);
    }

    @Override
    void offer(WorkItem item) {
        contents.add(site.now(), 1);
        site.trace(this, Trace.Event.START, item.entity);
        keep(item, duration.getAsLong());
    }

    @Override
    void workEnded(Entity entity) {
        site.trace(this, Trace.Event.FINISH, entity);
    }

    @Override
    void vacated() {
        contents.add(site.now(), -1);
    }

    @Override
    Results.Block results(long until) {
        return new BlockResultsBuilder()
                .put("count", finished.count())
                .put("contents", contents, until)
                .of(name, "delay");
    }
}
