package io.tandemsim.cspe.internal.engine;

import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;
import io.tandemsim.csp.internal.stats.SinkStatistics;
import io.tandemsim.cspe.internal.stats.BlockResultsBuilder;
import io.tandemsim.cspe.internal.stats.Tally;

/** Takes entities out of the system. */
final class SinkBlock extends Block {
    private final Tally timeInSystem;
    private final SinkStatistics exits;
    private long total;

    SinkBlock(ModelInstance site, String name) {
        super(site, name);
        this.timeInSystem = new Tally(site.time);
        this.exits = new SinkStatistics(site.time);
    }

    @Override
    void offer(WorkItem item) {
        timeInSystem.add(site.now(), site.now() - item.entity.created());
        site.trace(this, Trace.Event.EXIT, item.entity);
        exits.add(site.now(), site.now() - item.entity.created());
        total++;
        changed();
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
                .chart(exits.series(until))
                .of(name, "sink");
    }
}
