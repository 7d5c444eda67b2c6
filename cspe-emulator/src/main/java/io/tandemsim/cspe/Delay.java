package io.tandemsim.cspe;

import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;
import io.tandemsim.ets.Entity;
import java.util.function.LongSupplier;

/** Holds any number of entities at once. */
final class Delay extends TimedBlock {
    private final LongSupplier duration;
    private final Level contents;

    Delay(Site site, BlockSpec.Delay spec) {
        super(site, spec);
        this.duration = site.sampler(spec.time(), name, "time");
        this.contents = new Level(site.time);
    }

    @Override
    void offer(Item item) {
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
        return new Figures()
                .put("count", finished.count())
                .put("contents", contents, until)
                .of(name, "delay");
    }
}
