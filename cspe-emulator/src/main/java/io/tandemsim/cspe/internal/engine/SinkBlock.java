package io.tandemsim.cspe.internal.engine;

import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;
import io.tandemsim.csp.internal.stats.BlockResultsBuilder;
import io.tandemsim.csp.internal.stats.SinkStatistics;
import io.tandemsim.csp.internal.stats.Tally;

/** The {@code sink} block, which takes entities out of the system. */
final class SinkBlock extends Block {
    private final Tally timeInSystem;
    private final SinkStatistics exits;
    private long total;

    SinkBlock(ModelInstance model, String name) {
        super(model, name);
        this.timeInSystem = new Tally(model.time);
        this.exits = new SinkStatistics(model.time);
    }

    @Override
    void offer(WorkItem item) {
        timeInSystem.add(model.now(), model.now() - item.entity.created());
        model.trace(this, Trace.Event.EXIT, item.entity);
        exits.add(model.now(), model.now() - item.entity.created());
        total++;
        levelChanged();
    }

    @Override
    long total() {
        return total;
    }

    @Override
    Results.Block results(long until) {
        return new BlockResultsBuilder()
                .put("count", timeInSystem.count())
                .put("time_in_system", timeInSystem)
                .series(exits.series(until))
                .build(name, "sink");
    }
}
